// Prettier gives a file to one parser: that of the last plugin which has it. Ours takes that place, and passes the work on.
import prettier, { type Parser, type ParserOptions, type Plugin, type SupportOptions } from "prettier";

export type IsOurs = (plugin: Plugin) => boolean;
export type MaybePromise<T> = T | Promise<T>;

/** A plugin may list its parser as a promise, or as a function that loads it. */
export type ListedParser = MaybePromise<Parser> | (() => Promise<Parser>);

export const load = async (parser: ListedParser): Promise<Parser> =>
  typeof parser === "function" ? parser() : parser;

/** Like `then`, but at once for a value that is there already. */
export const after = <T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> =>
  value instanceof Promise ? value.then(next) : next(value);

/**
 * An option that is on by default and redirects to `plugins`, to which Prettier then appends.
 * So `plugin` is the last in whatever order the user lists it, which matters as Tailwind's plugin asks to be listed last.
 */
export function optionsThatAppend(plugin: Plugin): SupportOptions {
  const redirect = { option: "plugins", value: [plugin] };
  const description = "Let other plugins read files with # wherever they are listed.";
  const option = { type: "boolean", category: "autoviv", default: true, description, redirect } as const;
  return { autovivLast: option };
}

/** The parser that Prettier would use if our plugin were not listed, and the plugin that has it. */
export class Neighbour {
  readonly #name: string;
  readonly #options: ParserOptions;
  readonly #others: Plugin[];
  readonly #plugin: (Plugin & { readonly name?: string }) | undefined;

  constructor(name: string, options: ParserOptions, isOurs: IsOurs) {
    this.#name = name;
    this.#options = options;
    this.#others = (options.plugins as Plugin[]).filter((plugin) => !isOurs(plugin));
    this.#plugin = this.#others.findLast(({ parsers }) => parsers && Object.hasOwn(parsers, name));
  }

  get label(): string {
    return this.#plugin?.name ?? "another plugin";
  }

  /** For `preprocess`. Before 3.7 Prettier does not wait for that, so a parser that is still to load can have none. */
  parserIfTimely(): MaybePromise<Parser> | undefined {
    const listed = this.#plugin?.parsers![this.#name] as ListedParser | undefined;
    if (typeof listed !== "function" && !(listed instanceof Promise)) return listed;
    return /^3\.[0-6]\./.test(prettier.version) ? undefined : load(listed);
  }

  /** `stock` serves in the standalone build, where Prettier's own parsers need not be listed. */
  async parser(stock?: Parser): Promise<Parser> {
    const listed = this.#plugin?.parsers![this.#name];
    const parser = (listed && (await load(listed))) ?? stock;
    if (!parser)
      throw new Error(`Couldn't resolve parser "${this.#name}". List prettier-plugin-${this.#name}.`);
    if (parser.astFormat === this.#options["astFormat"]) return parser;
    throw new Error(`autoviv/prettier must be listed before ${this.label}, which has a printer of its own.`);
  }

  /** The parser may look for the last plugin too, and must not find ours. A range grows with the text, by `added`. */
  run<T>(work: () => MaybePromise<T>, added: number = 0): MaybePromise<T> {
    const { plugins, rangeEnd } = this.#options;
    const restore = (): void => void Object.assign(this.#options, { plugins, rangeEnd });
    Object.assign(this.#options, { plugins: this.#others, rangeEnd: rangeEnd + added });
    let result: MaybePromise<T> | undefined;
    try {
      result = work();
      return result instanceof Promise ? result.finally(restore) : result;
    } finally {
      if (!(result instanceof Promise)) restore();
    }
  }
}
