/**
 * Keeps the order of a client's messages. An answer is mapped by the texts that its request was sent for, so those change
 * only while no request is under way. A client cancels what its edit has made useless.
 */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();
  readonly #running = new Set<Promise<unknown>>();

  /** After all that came before, and before all that comes after. */
  alone<T>(task: () => T | Promise<T>): Promise<T> {
    return this.#next(() => Promise.allSettled(this.#running).then(task));
  }

  /** `prepare` runs in order, and `task` beside others of its kind. */
  async together<T>(prepare: () => Promise<void>, task: () => Promise<T>): Promise<T> {
    const { running } = await this.#next(async () => {
      await prepare();
      const running: Promise<T> = task().finally(() => this.#running.delete(running));
      this.#running.add(running);
      return { running };
    });
    return running;
  }

  #next<T>(step: () => Promise<T>): Promise<T> {
    const result = this.#last.then(step);
    this.#last = result.catch(() => {});
    return result;
  }
}
