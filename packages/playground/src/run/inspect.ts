// Values as text, in the style of Node's `util.inspect`, which a browser lacks.

const WIDTH = 72;
const MAX_DEPTH = 8;
const MAX_ITEMS = 100;

/** `parents` are the objects that hold `value`, outermost first. */
export function inspect(value: unknown, parents: readonly object[] = []): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function: ${value.name || "anonymous"}]`;
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Error || value instanceof RegExp) return String(value);
  if (value instanceof Date) return value.toJSON() ?? "Invalid Date";
  if (parents.includes(value)) return "[Circular]";

  const name: string = Object.getPrototypeOf(value)?.constructor?.name ?? "Object";
  if (parents.length >= MAX_DEPTH) return `[${name}]`;

  const show = (inner: unknown): string => inspect(inner, [...parents, value]);
  const list = (open: string, items: string[], close: string): string =>
    layOut(open, items, close, WIDTH - 2 * parents.length);

  if (value instanceof Map)
    return list(
      `${name}(${value.size}) {`,
      firstItems(value, value.size, ([key, held]) => `${show(key)} => ${show(held)}`),
      "}",
    );
  if (value instanceof Set) return list(`${name}(${value.size}) {`, firstItems(value, value.size, show), "}");
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) {
    const array = value as unknown[];
    return list(
      name === "Array" ? "[" : `${name}(${array.length}) [`,
      firstItems(array, array.length, show),
      "]",
    );
  }

  const keys = Object.keys(value);
  const fields = firstItems(keys, keys.length, (key) => {
    const { get, value: held } = Object.getOwnPropertyDescriptor(value, key) ?? {};
    return `${/^[a-z_$][\w$]*$/i.test(key) ? key : show(key)}: ${get ? "[Getter]" : show(held)}`;
  });
  return list(name === "Object" ? "{" : `${name} {`, fields, "}");
}

function firstItems<Item>(items: Iterable<Item>, count: number, show: (item: Item) => string): string[] {
  const shown: string[] = [];
  for (const item of items) {
    if (shown.length === MAX_ITEMS) return [...shown, `... ${count - MAX_ITEMS} more`];
    shown.push(show(item));
  }
  return shown;
}

function layOut(open: string, items: string[], close: string, width: number): string {
  if (items.length === 0) return open + close;
  const oneLine = `${open} ${items.join(", ")} ${close}`;
  const areShort = items.every((item) => item.length <= 8);
  if ((areShort || oneLine.length <= width) && !oneLine.includes("\n")) return oneLine;
  return `${open}\n  ${items.join(",\n").replaceAll("\n", "\n  ")}\n${close}`;
}
