// The names that a file takes from others and gives to them, read from its code as Oxc prints it. They only pick the
// transformer, so a name that is found by mistake, as in a template, costs time and nothing else.

/** A name in another module, which is `*` for the module itself. */
export type Link = readonly [specifier: string, name: string];

export interface Links {
  /** The imports and re-exports that are left once types are removed. */
  readonly uses: readonly Link[];
  /** Each export, with where it comes from, or null for a value of the file's own. */
  readonly exports: readonly (readonly [name: string, from: Link | null])[];
  readonly stars: readonly string[];
  /** Every module that it loads before it runs. */
  readonly specifiers: readonly string[];
  readonly constEnums: readonly string[];
  /** Each `Name` in `Name.Member` that may be an ambient const enum, with the import that it comes from. */
  readonly enumLike: readonly (readonly [name: string, specifier: string | null])[];
}

const CLAUSE =
  /^(import|export) (?:([\w$]+)(?:, | (?=from)))?(?:\* as ([\w$]+) ?|\{([^}]*)\} ?)?(?:from "(.*?)")?(?: with .*)?;$/gm;
const DECLARATION = /^export (?:@.* )?(?:async )?(?:const|let|var|class|function\*?) ([\w$]+|[{[][^=]*)/gm;

const captures = (text: string, pattern: RegExp): string[] => [
  ...new Set(Array.from(text.matchAll(pattern), ([, first]) => first!)),
];

export function findLinks(stripped: string, source: string): Links {
  const imported = new Map<string, Link>();
  const uses: Link[] = [];
  const exports: [string, Link | null][] = [];
  const locals: [string, string][] = [];
  for (const [, keyword, first, namespace, list = "", specifier] of stripped.matchAll(CLAUSE)) {
    const pairs = (list.replace(/\/\*[^]*?\*\//g, "").match(/[^,\s][^,]*/g) ?? []).map((item) =>
      item.trim().split(" as "),
    );
    if (first) pairs.push(["default", first]);
    if (namespace) pairs.push(["*", namespace]);
    for (const [name, alias = name] of pairs as [string, string?][]) {
      if (specifier === undefined) locals.push([alias, name]);
      else if (keyword === "import") imported.set(alias, [specifier, name]);
      else exports.push([alias, [specifier, name]]);
      if (specifier !== undefined) uses.push([specifier, name]);
    }
  }
  const [isDefault, defaultName = ""] = /^export (?:@.* )?default (?:([\w$]+);$)?/m.exec(stripped) ?? [];
  if (isDefault) locals.push(["default", defaultName]);
  for (const [alias, name] of locals) exports.push([alias, imported.get(name) ?? null]);
  for (const name of captures(stripped, DECLARATION)
    .join()
    .match(/[\w$]+/g) ?? [])
    exports.push([name, null]);

  const code = stripped.replace(/^\s*(?:\/?\*|\/\/).*|"(?:[^"\\\n]|\\.)*"/gm, "");
  const declared = new Set(captures(code, /\b(?:const|let|var|class|function) ([A-Z][\w$]*)/g));
  const enumLike = captures(code, /(?<![\w$.])([A-Z][\w$]*)\.[\w$]+\b(?!\()/g)
    .filter((name) => imported.has(name) || !(declared.has(name) || name in globalThis))
    .map((name) => [imported.get(name)?.[1] ?? name, imported.get(name)?.[0] ?? null] as const);
  const stars = captures(stripped, /^export \* from "(.*?)"/gm);
  const specifiers = captures(stripped, /^(?:import|(?:import|export) .* from) "(.*?)"/gm);
  return { uses, exports, stars, specifiers, constEnums: constEnumsIn(source), enumLike };
}

export const constEnumsIn = (text: string): string[] => captures(text, /\bconst\s+enum\s+([\w$]+)/g);
