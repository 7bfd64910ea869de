import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { EditorView } from "@codemirror/view";
import type { Mistake } from "../compile/compile.ts";
import { CodeView } from "./code-view.ts";

export class SourceEditor extends CodeView {
  constructor(parent: HTMLElement, onChange: () => void) {
    super(
      parent,
      "Source",
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    );
  }

  /** Underlines each mistake, with its fixes as buttons, and clears earlier underlines. */
  underline(mistakes: readonly Mistake[]): void {
    const { doc } = this.view.state;
    this.#show(
      mistakes.map(({ start, end, reason, fixes = [] }) => ({
        from: Math.min(start, doc.length),
        to: Math.min(end, doc.length),
        severity: "error",
        message: reason,
        actions: fixes.map(({ title, edits }) => ({
          name: title,
          apply(view) {
            // A fix holds offsets into the text that was compiled.
            if (view.state.doc !== doc) return;
            view.dispatch({
              changes: edits.map((edit) => ({ from: edit.start, to: edit.end, insert: edit.text })),
            });
          },
        })),
      })),
    );
  }

  underlineLine(number: number, message: string): void {
    const { doc } = this.view.state;
    if (number < 1 || number > doc.lines) return;
    const { to, text } = doc.line(number);
    this.#show([{ from: to - text.trimStart().length, to, severity: "error", message }]);
  }

  #show(diagnostics: Diagnostic[]): void {
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }
}
