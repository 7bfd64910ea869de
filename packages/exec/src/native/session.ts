// Runs a tool in a mirror, as often as needed, and leaves nothing behind.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import type { Invocation } from "../tool.ts";
import { Mirror } from "./mirror.ts";

export interface Result {
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** The tool, or this process, was told to end. */
class Interruption extends Error {
  readonly signal: NodeJS.Signals;

  constructor(signal: NodeJS.Signals) {
    super(signal);
    this.signal = signal;
  }
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export class Session {
  readonly name: string;
  readonly #bin: string;
  #mirror?: Mirror;
  #child?: ChildProcess;
  #signal?: NodeJS.Signals;

  /** Does `work`. After a signal, it stops the tool, cleans up, and ends by the same signal. */
  static async open(invocation: Invocation, work: (session: Session) => Promise<number>): Promise<number> {
    const session = new Session(invocation);
    const stop = (signal: NodeJS.Signals): void => {
      session.#signal = signal;
      session.#child?.kill(signal);
      // What the tool has started may hold these open.
      for (const stream of session.#child?.stdio ?? []) stream?.destroy();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
    try {
      return await work(session);
    } catch (error) {
      if (error instanceof Interruption) session.#signal ??= error.signal;
      if (session.#signal) return 1;
      throw error;
    } finally {
      session.#mirror?.remove();
      for (const signal of SIGNALS) process.off(signal, stop);
      if (session.#signal) process.kill(process.pid, session.#signal);
    }
  }

  private constructor({ name, bin }: Invocation) {
    this.name = name;
    this.#bin = bin;
  }

  get mirror(): Mirror {
    return (this.#mirror ??= new Mirror());
  }

  async #wait(child: ChildProcess): Promise<number> {
    this.#child = child;
    const [status, signal] = await once(child, "close");
    if (this.#signal ?? signal) throw new Interruption(this.#signal ?? signal);
    return status;
  }

  /** Runs the tool as the user would. */
  runInPlace(args: readonly string[]): Promise<number> {
    return this.#wait(spawn(process.execPath, [this.#bin, ...args], { stdio: "inherit" }));
  }

  /** Runs it in the mirror if there is one, and keeps its output. */
  async run(
    args: readonly string[],
    { input, env }: { input?: string | Buffer; env?: object } = {},
  ): Promise<Result> {
    const mirror = this.#mirror;
    const cwd = mirror?.pathOf(".") ?? process.cwd();
    const child = spawn(
      process.execPath,
      [this.#bin, ...args.map((arg) => mirror?.argumentFor(arg) ?? arg)],
      {
        cwd,
        env: { ...process.env, PWD: cwd, ...env },
      },
    );
    // A tool that fails may not read its input.
    child.stdin.on("error", () => {}).end(input);
    const [status, ...output] = await Promise.all([
      this.#wait(child),
      text(child.stdout),
      text(child.stderr),
    ]);
    const [stdout, stderr] = output.map((each) => mirror?.withRealPaths(each) ?? each);
    return { status, stdout: stdout!, stderr: stderr! };
  }
}
