/** Folders, files or globs, relative to the working directory, or regular expressions. */
export type Patterns = string | RegExp | readonly (string | RegExp)[];

export interface Options {
  /** Compiles only these files. */
  readonly include?: Patterns | null;
  /** Never compiles these files. Replaces the default, which is everything in `node_modules`. */
  readonly exclude?: Patterns | null;
  /** Treats an unbound `append`, `insert` or `merge` as the macro. */
  readonly builtins?: boolean;
}

const isPattern = (value: unknown): boolean => typeof value === "string" || value instanceof RegExp;

function refuse(reason: string): never {
  throw new TypeError(`autoviv: ${reason}`);
}

/** A misspelt option would otherwise show up as a syntax error in some other tool. */
export function checkOptions(options: unknown = {}): Options {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    refuse("the options must be an object, as in autoviv({ builtins: true })");
  }
  const { include, exclude, builtins, ...others } = options as Record<string, unknown>;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined)
    refuse(`unknown option "${unknown}"; the options are include, exclude and builtins`);
  if (builtins !== undefined && typeof builtins !== "boolean") refuse('"builtins" must be true or false');
  for (const [name, patterns] of Object.entries({ include, exclude })) {
    if (![patterns ?? []].flat().every(isPattern)) {
      refuse(`"${name}" must be a glob, a folder, a regular expression or an array of those`);
    }
  }
  return options;
}
