/** A tool cannot be run as it was asked for. The message says why, and what to do. */
export class ToolError extends Error {
  override readonly name: string = "ToolError";
}

/** One run of a tool. */
export interface Invocation {
  /** The command, as in "vue-tsc". */
  readonly name: string;
  /** The real path of the file that its package gives for the command. Node runs it: it is no shell's shim. */
  readonly bin: string;
  readonly args: readonly string[];
}

/** A row of the table of tools. */
export interface Tool {
  /** The package that has the command. */
  readonly package: string;
  /** Returns the exit code, or nothing if the tool takes over this process. Throws `ToolError`. */
  run(invocation: Invocation): Promise<number | void>;
}
