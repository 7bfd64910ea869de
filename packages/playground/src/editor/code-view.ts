import { bracketMatching, indentOnInput } from "@codemirror/language";
import { Compartment, StateEffect, StateField, type Extension } from "@codemirror/state";
import { Decoration, EditorView, lineNumbers, type DecorationSet } from "@codemirror/view";
import { minimalSetup } from "codemirror";
import type { Range } from "../compile/compile.ts";
import type { Language } from "../program.ts";
import { highlighting } from "./highlighting.ts";

const setMarks = StateEffect.define<DecorationSet>();

const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (current, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? current.map(changes),
  provide: (field) => EditorView.outerDecorations.from(field),
});

/** Highlighted code in which ranges can be marked. */
export class CodeView {
  protected readonly view: EditorView;
  readonly #language = new Compartment();

  constructor(parent: HTMLElement, label: string, extension: Extension) {
    const extensions = [
      minimalSetup,
      lineNumbers(),
      bracketMatching(),
      indentOnInput(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      this.#language.of([]),
      marks,
      extension,
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    if (insert !== this.text)
      this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  setLanguage(language: Language): void {
    this.view.dispatch({ effects: this.#language.reconfigure(highlighting(language)) });
  }

  /** Replaces the marks. `ranges` are in order. */
  mark(ranges: readonly Range[], className: string): void {
    const mark = Decoration.mark({ class: className });
    this.view.dispatch({
      effects: setMarks.of(Decoration.set(ranges.map(({ start, end }) => mark.range(start, end)))),
    });
  }
}
