import type { Level } from "./run/events.ts";

type State = "running" | "finished" | "stopped" | "failed";

/** The program's output and its status. Everything goes in as text, never as HTML. */
export class OutputPane {
  readonly #lines: HTMLElement;
  readonly #status: HTMLElement;
  /** The last run's output stays until there is something to replace it, so typing does not flicker. */
  #isStale = false;

  constructor(lines: HTMLElement, status: HTMLElement) {
    this.#lines = lines;
    this.#status = status;
  }

  begin(): void {
    this.#isStale = true;
    this.#setStatus("running", "Running");
  }

  print(style: Level | "note", text: string): void {
    if (this.#isStale) this.#lines.replaceChildren();
    this.#isStale = false;
    this.#lines.append(Object.assign(document.createElement("div"), { className: style, textContent: text }));
  }

  finish(): void {
    if (this.#isStale) this.print("note", "No output. Use console.log to show a value.");
    this.#setStatus("finished", "Finished");
  }

  stop(reason: string): void {
    this.print("warn", reason);
    this.#lines.scrollTop = this.#lines.scrollHeight;
    this.#setStatus("stopped", "Stopped");
  }

  fail(label: string, message: string): void {
    const followsOutput = !this.#isStale;
    this.print("error", message);
    this.#lines.scrollTop = followsOutput ? this.#lines.scrollHeight : 0;
    this.#setStatus("failed", label);
  }

  #setStatus(state: State, label: string): void {
    this.#status.dataset.state = state;
    this.#status.textContent = label;
  }
}
