// What init adds to a config, as data, and how that is spelled in a given file.

/** Code that uses the default export of an entry point, as in `autoviv()`. */
export class Imported {
  readonly entry: string;
  readonly use: (name: string, style: Style) => string;

  constructor(entry: string, use: Imported["use"]) {
    this.entry = entry;
    this.use = use;
  }
}

export type Value =
  string | number | boolean | null | Imported | readonly Value[] | { readonly [key: string]: Value };

export type Addition = {
  /** The keys that lead to it from the top of the config. */
  readonly path: readonly string[];
  /** Whether it goes before what is there. */
  readonly first?: boolean;
} & (
  | {
      /** Joins the list at `path`. */
      readonly item: Value;
      /** What the list starts with if it has to be made. */
      readonly after?: readonly Value[];
    }
  | { /** Is put at `path`. */ readonly value: Value }
);

export interface Style {
  readonly isJson: boolean;
  readonly quote: string;
  readonly semicolon: string;
  readonly indent: string;
  /** What follows the last item of a list of many lines. */
  readonly lastComma: string;
  /** The local name of an entry point. */
  nameOf(entry: string): string;
}

const LINE_WIDTH = 80;

export function printString(text: string, { quote }: Style): string {
  const json = JSON.stringify(text);
  return text.includes(quote) ? json : quote + json.slice(1, -1) + quote;
}

export const printKey = (key: string, style: Style): string =>
  !style.isJson && /^[a-z]\w*$/i.test(key) ? key : printString(key, style);

/** Spells a value for a line that has this margin and label. Later lines are indented from that margin. */
export function printValue(value: Value, style: Style, margin: number = 0, label: string = ""): string {
  if (value instanceof Imported) return value.use(style.nameOf(value.entry), style);
  if (typeof value === "string") return printString(value, style);
  if (typeof value !== "object" || value === null) return String(value);

  const isList = Array.isArray(value);
  const items = Object.entries(value).map(([key, item]) => {
    const own = isList ? "" : `${printKey(key, style)}: `;
    return own + printValue(item, style, margin + style.indent.length, own);
  });
  const line = isList ? `[${items.join(", ")}]` : `{ ${items.join(", ")} }`;
  if (margin + label.length + line.length < LINE_WIDTH && !line.includes("\n")) return line;
  const body = `\n${items.join(",\n")}${style.lastComma}`.replaceAll("\n", `\n${style.indent}`);
  return `${line[0]}${body}\n${line.at(-1)}`;
}

/** The value that holds only `addition`, from the key `depth` of its path on. */
export function valueFrom(addition: Addition, depth: number): Value {
  const leaf = "item" in addition ? [...(addition.after ?? []), addition.item] : addition.value;
  return addition.path.slice(depth).reduceRight((inner: Value, key) => ({ [key]: inner }), leaf);
}

/** The `autoviv/…` names in a value. */
export function entriesIn(value: Value): string[] {
  if (value instanceof Imported) return [value.entry];
  if (typeof value === "string") return value.startsWith("autoviv/") ? [value] : [];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(entriesIn) : [];
}
