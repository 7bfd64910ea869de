// Finds the names of the project's files in a tool's output, whatever its format.
import { relative, sep } from "node:path";
import { groupBy } from "@autoviv/compiler";

/** The end of a name, by which it is looked up. */
export const NAME_END: RegExp = /\w*\.\w+\b(?!\.\w)/;

const spellingsOf = (path: string): string[] => {
  const slashed = path.replaceAll(sep, "/");
  return [
    path,
    slashed,
    encodeURI(slashed),
    JSON.stringify(path).slice(1, -1),
    slashed.replaceAll("&", "&amp;"),
  ];
};

export class FileNames {
  readonly #byEnd: Map<string | undefined, { readonly name: string; readonly path: string }[]>;

  constructor(paths: readonly string[]) {
    const names = paths.flatMap((path) =>
      [...new Set([path, relative(".", path)].flatMap(spellingsOf))].map((name) => ({ name, path })),
    );
    names.sort((a, b) => b.name.length - a.name.length);
    const end = new RegExp(`${NAME_END.source}$`);
    this.#byEnd = groupBy(names, ({ name }) => end.exec(name)?.[0]);
  }

  /** The file whose whole name is in `text` before `offset`, and ends with `end`. */
  before(text: string, offset: number, end: string): string | undefined {
    return this.#byEnd.get(end)?.find(({ name }) => {
      const start = offset - name.length;
      return (
        text.endsWith(name, offset) &&
        /(?:^|[\s"=[(]|file:\/\/\/?|\d+m)$/.test(text.slice(Math.max(0, start - 8), start))
      );
    })?.path;
  }
}
