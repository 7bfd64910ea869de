// A file with sugar, in the protocol's positions. "Check" positions are those of the server behind.
import type { Range } from "@autoviv/compiler";
import { BUILTINS_FILE, HELPERS_FILE } from "@autoviv/checker";
import type * as LSP from "vscode-languageserver-protocol";
import type { MappedFile } from "../model/mapped-file.ts";
import { Lines } from "./lines.ts";

/**
 * Brings the helpers into the file's program. At the top, a `/// <reference>` would displace hashbangs, pragmas and new
 * imports, and an `import` statement would make a script a module. What comes before each `import()` ends a comment,
 * template, JSX text or class that the user has yet to close.
 */
const trailerFor = (builtins: boolean): string =>
  [HELPERS_FILE, ...(builtins ? [BUILTINS_FILE] : [])]
    .map((file) => `\n/*\`//*/\n{!import(${JSON.stringify(file.replace(/d\.ts$/, "js"))})}`)
    .join("");

export class View {
  readonly file: MappedFile;
  readonly source: Lines;
  /** The check text and the trailer. */
  readonly check: Lines;
  readonly #trailer: string;

  constructor(file: MappedFile, builtins: boolean, encoding: LSP.PositionEncodingKind) {
    this.file = file;
    this.#trailer = trailerFor(builtins);
    this.source = new Lines(file.check.source, encoding);
    this.check = new Lines(file.check.text + this.#trailer, encoding);
  }

  /** With the trailer too, because TypeScript builds a whole program again when the imports of a file change. */
  get standIn(): string {
    return this.file.standIn + this.#trailer;
  }

  isInTrailer(checkOffset: number): boolean {
    return checkOffset > this.file.check.text.length;
  }

  toCursor(position: LSP.Position): LSP.Position | undefined {
    const cursor = this.file.toCursor(this.source.offsetAt(position));
    return cursor === undefined ? undefined : this.check.positionAt(cursor);
  }

  toCheckRange(range: LSP.Range): LSP.Range {
    return this.check.rangeAt(this.file.toCheckRange(this.source.offsetsAt(range)));
  }

  /** Any range, for showing to the user. */
  toShownOffsets(range: LSP.Range): Range {
    const { start, end } = this.check.offsetsAt(range);
    const { text, map } = this.file.check;
    return map.toSourceRange(Math.min(start, text.length), Math.min(end, text.length));
  }

  toShown(range: LSP.Range): LSP.Range {
    return this.source.rangeAt(this.toShownOffsets(range));
  }

  /** Only a range that is the user's own text. */
  toExact(range: LSP.Range): LSP.Range | undefined {
    const { start, end } = this.check.offsetsAt(range);
    const exact = this.file.check.map.toExactSourceRange(start, end);
    return exact && this.source.rangeAt(exact);
  }
}
