export interface Option {
  readonly description: string;
  /** What the help calls its value, as in `--filename NAME`. A flag has none. */
  readonly value?: string;
  /** Whether an option with a value may be repeated. */
  readonly multiple?: boolean;
  readonly short?: string;
}

export type Options = Readonly<Record<string, Option>>;

type ValueOf<O> = O extends { multiple: true } ? string[] : O extends { value: string } ? string : boolean;
export type Values<O extends Options> = { readonly [Name in keyof O]?: ValueOf<O[Name]> };

/** What each module in commands/ exports as `command`. */
export interface Command<O extends Options = Options> {
  /** The operands as the help shows them, as in "FILE [ARGUMENTS...]". */
  readonly operands: string;
  /** A paragraph for the command's own help. */
  readonly details?: string;
  readonly options: O;
  /** Whether everything after the first operand is left unread, for another program. */
  readonly stopsAtOperand?: boolean;
  /** Whether every argument but `--help` is an operand, for another program's parser. */
  readonly forwardsArguments?: boolean;
  /** Returns the exit code, or nothing for success. Throws `UserError` or `CompileError` for a mistake. */
  run(operands: string[], values: Values<O>): number | void | Promise<number | void>;
}
