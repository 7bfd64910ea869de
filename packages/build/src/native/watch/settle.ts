// When to start a run: soon after the last event of a save.

/** Long enough for the steps of one save to count as one change. */
const QUIET_MS = 2;
/** A file that is empty or gone is most often being saved. */
const MID_SAVE_MS = 50;
/** A stream of events holds a run back for no longer than this. */
const LONGEST_MS = 500;

export type OnEvent = (source: object, isMidSave: boolean) => void;

export class Settler {
  readonly #midSave = new Set<object>();
  #wake: (() => void) | undefined;
  #timer: NodeJS.Timeout | undefined;
  #deadline: number | undefined;

  readonly onEvent: OnEvent = (source, isMidSave) => {
    if (isMidSave) this.#midSave.add(source);
    else this.#midSave.delete(source);
    const now = performance.now();
    this.#deadline ??= now + LONGEST_MS;
    clearTimeout(this.#timer);
    const delay = Math.min(this.#midSave.size > 0 ? MID_SAVE_MS : QUIET_MS, this.#deadline - now);
    this.#timer = setTimeout(() => this.#wake?.(), Math.max(delay, 0));
  };

  /** Resolves when events have come and then stopped. A run is synchronous, so none is lost between two calls. */
  async settled(): Promise<void> {
    await new Promise<void>((resolve) => (this.#wake = resolve));
    this.#deadline = undefined;
    this.#midSave.clear();
  }
}
