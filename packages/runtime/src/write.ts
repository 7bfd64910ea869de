// What the macros do. The compiler inlines calls, and its output must agree with this step for step.

type Target = Pick<Map<unknown, unknown>, "get" | "set">;
type Source = Partial<Iterable<unknown> & PromiseLike<unknown>>;

const ENTRY = "a [key, value] entry";

/** Positions count from 1, which is the target. */
function fail(macro: string, position: number, problem: string): never {
  throw new TypeError(`${macro}: argument ${position} ${problem}`);
}

const isMap = (value: unknown): value is Target => typeof (value as Target).set === "function";
const isEntry = (value: unknown): value is [unknown, unknown] => Array.isArray(value) && value.length === 2;

function describe(value: unknown): string {
  if (value == null) return `${value}`;
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value !== "object") return `a ${typeof value}`;
  return typeof (value as Source).then === "function" ? "a promise" : "an object";
}

function targetMap(macro: string, target: unknown): Target {
  const map = target ?? new Map();
  return isMap(map) ? map : fail(macro, 1, `must be a map, null or undefined, but is ${describe(map)}`);
}

function checkSource(macro: string, position: number, source: unknown): void {
  if (source != null && (typeof source !== "object" || typeof (source as Source).then === "function"))
    fail(macro, position, `must be an iterable of entries or an object, but is ${describe(source)}`);
}

function copySource(macro: string, position: number, map: Target, source: unknown): void {
  if (source == null) return;
  const isIterable = typeof (source as Source)[Symbol.iterator] === "function";
  for (const entry of isIterable ? (source as Iterable<unknown>) : Object.entries(source)) {
    if (!isEntry(entry)) fail(macro, position, `holds ${describe(entry)}, not ${ENTRY}`);
    map.set(entry[0], entry[1]);
  }
}

export function appendList(target: unknown, items: readonly unknown[]): Target {
  const map = targetMap("append", target);
  items.forEach((item, index) => {
    if (isEntry(item)) return;
    if (Array.isArray(item) || (item != null && typeof item !== "object"))
      fail("append", index + 2, `must be ${ENTRY}, but is ${describe(item)}`);
    checkSource("append", index + 2, item);
  });
  items.forEach((item, index) => {
    if (Array.isArray(item)) map.set(item[0], item[1]);
    else copySource("append", index + 2, map, item);
  });
  return map;
}

export function mergeList(target: unknown, sources: readonly unknown[]): Target {
  const map = targetMap("merge", target);
  sources.forEach((source, index) => checkSource("merge", index + 2, source));
  sources.forEach((source, index) => copySource("merge", index + 2, map, source));
  return map;
}

export function insertPath(target: unknown, path: readonly unknown[]): Target {
  const root = targetMap("insert", target);
  const lastKey = path.length - 2;
  if (lastKey < 0) fail("insert", path.length + 2, "is missing: a key and a value are needed");

  let map = root;
  for (let index = 0; index < lastKey; index++) {
    const key = path[index];
    let inner = map.get(key);
    if (inner == null) {
      const made = new Map();
      map.set(key, made);
      // A store may keep a proxy or a copy of what it is given.
      inner = map.get(key) ?? made;
    }
    map = isMap(inner) ? inner : fail("insert", index + 2, `leads to ${describe(inner)}, not a map`);
  }
  map.set(path[lastKey], path[lastKey + 1]);
  return root;
}
