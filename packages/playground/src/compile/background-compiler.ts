import { formatCount, MAX_COMPILE_SECONDS, MAX_SOURCE_CHARACTERS } from "../limits.ts";
import type { Program } from "../program.ts";
import type { Compilation } from "./compile.ts";

/** Compiles in a worker, so that no source can freeze the page. */
export class BackgroundCompiler {
  #worker: Promise<Worker> | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  /** Waits its turn, and rejects without compiling if `signal` is aborted by then. */
  compile(program: Program, signal: AbortSignal): Promise<Compilation> {
    const result = this.#queue.then(() => {
      signal.throwIfAborted();
      return this.#compileNow(program);
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  async #compileNow(program: Program): Promise<Compilation> {
    if (program.source.length > MAX_SOURCE_CHARACTERS)
      throw new Error(`The source is over the limit of ${formatCount(MAX_SOURCE_CHARACTERS)} characters.`);

    let worker: Worker | undefined;
    try {
      worker = await (this.#worker ??= startWorker());
      worker.postMessage(program);
      return await nextMessage<Compilation>(worker, AbortSignal.timeout(MAX_COMPILE_SECONDS * 1000));
    } catch (error) {
      worker?.terminate();
      this.#worker = undefined;
      throw error;
    }
  }
}

/** Loading takes as long as the network does, so it does not count against the time limit. */
async function startWorker(): Promise<Worker> {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  await nextMessage(worker);
  return worker;
}

function nextMessage<Message>(worker: Worker, timeout?: AbortSignal): Promise<Message> {
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) =>
      reject(new Error(`The compiler failed: ${message ?? "it could not be loaded"}.`));
    timeout?.addEventListener("abort", () =>
      reject(new Error(`Compiling took over the limit of ${MAX_COMPILE_SECONDS} seconds.`)),
    );
  });
}
