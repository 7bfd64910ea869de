// Reads and writes a file in the encoding that it has.
import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { decodeSource } from "@autoviv/compiler";
import writeFileAtomic from "write-file-atomic";
import { UserError } from "../user-error.ts";

const MAX_MEGABYTES = 32;

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "latin1";

export interface EncodedFile {
  /** Without the byte-order mark. */
  readonly text: string;
  readonly encoding: Encoding;
  /** The byte-order mark as text in this encoding, or "". */
  readonly mark: string;
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf-16be") return Buffer.from(text, "utf16le").swap16();
  if (encoding === "latin1" && /[\u0100-\uffff]/.test(text)) {
    throw new UserError("the new text does not fit the file's encoding. Save the file as UTF-8");
  }
  return Buffer.from(text, encoding);
}

function decode(bytes: Buffer): EncodedFile {
  const { text, encoding, bom } = decodeSource(bytes);
  if (encoding !== "utf-8" || isUtf8(bytes)) return { text, encoding, mark: bom ? "\uFEFF" : "" };
  // An unknown code page needs no guess: Latin-1 gives each byte a character, and gives it back.
  const markLength = bom ? 3 : 0;
  return {
    text: bytes.toString("latin1", markLength),
    encoding: "latin1",
    mark: bytes.toString("latin1", 0, markLength),
  };
}

export function readEncodedFile(path: string): EncodedFile {
  const stats = statSync(path);
  if (!stats.isFile()) throw new UserError("not a regular file");
  if (stats.size > MAX_MEGABYTES * 2 ** 20)
    throw new UserError(`larger than the limit of ${MAX_MEGABYTES} MB`);

  const bytes = readFileSync(path);
  const file = decode(bytes);
  if (!encode(file.mark + file.text, file.encoding).equals(bytes)) {
    throw new UserError(`not valid ${file.encoding.toUpperCase()}`);
  }
  return file;
}

export const readText = (path: string): string => readEncodedFile(path).text;

/** Renames a finished copy over the file, with its mode and owner. A symbolic link stays a link. */
export function writeEncodedFile(path: string, file: EncodedFile, text: string): Promise<void> {
  return writeFileAtomic(path, encode(file.mark + text, file.encoding));
}

/** `text` with CRLF on every line if `original` has it on every line. */
export function withLineEndingsOf(original: string, text: string): string {
  const isAllCrlf = original.includes("\r\n") && !/(?<!\r)\n/.test(original);
  return isAllCrlf ? text.replace(/(?<!\r)\n/g, "\r\n") : text;
}
