import { EditorState } from "@codemirror/state";
import { BackgroundCompiler } from "./compile/background-compiler.ts";
import type { Compilation } from "./compile/compile.ts";
import { CodeView } from "./editor/code-view.ts";
import type { SourceEditor } from "./editor/source-editor.ts";
import type { OutputPane } from "./output-pane.ts";
import type { Program } from "./program.ts";
import type { RunEvent } from "./run/events.ts";
import { runInSandbox } from "./run/sandbox.ts";

/** Compiles and runs a program, and shows what comes of it. */
export class Workbench {
  readonly #compiler = new BackgroundCompiler();
  readonly #source: SourceEditor;
  readonly #compiledPane: HTMLElement;
  readonly #compiled: CodeView;
  readonly #output: OutputPane;

  constructor(source: SourceEditor, compiledPane: HTMLElement, output: OutputPane) {
    this.#source = source;
    this.#compiledPane = compiledPane;
    this.#compiled = new CodeView(compiledPane, "Compiled code", EditorState.readOnly.of(true));
    this.#output = output;
  }

  /** The last code that compiled stays through a mistake, but not into another program. */
  clear(): void {
    this.#compiled.text = "";
  }

  /** Shows nothing more once `signal` is aborted. */
  async evaluate(program: Program, signal: AbortSignal): Promise<void> {
    const result = await this.#compiler.compile(program, signal).catch((error: Error) => error);
    if (signal.aborted) return;
    const compilation: Compilation = result instanceof Error ? { operators: [], mistakes: [] } : result;
    const { operators, mistakes, compiled } = compilation;

    this.#source.mark(
      operators.map((start) => ({ start, end: start + 1 })),
      "operator",
    );
    this.#source.underline(mistakes);
    this.#compiledPane.classList.toggle("stale", !compiled);
    if (!compiled) {
      const reports = result instanceof Error ? [result] : mistakes;
      return this.#output.fail("Not compiled", reports.map(({ message }) => message).join("\n\n"));
    }

    this.#compiled.text = compiled.code;
    this.#compiled.setLanguage(program.language);
    this.#compiled.mark(compiled.generated, "generated");
    runInSandbox(compiled.runnable, signal, (event) => this.#show(event));
  }

  #show(event: RunEvent): void {
    switch (event.type) {
      case "output":
        return this.#output.print(event.level, event.text);
      case "finished":
        return this.#output.finish();
      case "stopped":
        return this.#output.stop(event.text);
      case "failed":
        if (event.line) this.#source.underlineLine(event.line, event.text);
        return this.#output.fail("Threw", event.line ? `${event.text} (line ${event.line})` : event.text);
    }
  }
}
