export interface DecodedSource {
  /** Without a byte-order mark. */
  readonly text: string;
  readonly encoding: "utf-8" | "utf-16le" | "utf-16be";
  readonly bom: boolean;
}

function sniff([first, second, third]: Uint8Array): Omit<DecodedSource, "text"> {
  if (first === 0xff && second === 0xfe) return { encoding: "utf-16le", bom: true };
  if (first === 0xfe && second === 0xff) return { encoding: "utf-16be", bom: true };
  // Source starts with an ASCII character, so with no mark a zero byte gives UTF-16 away.
  if (first && second === 0) return { encoding: "utf-16le", bom: false };
  if (first === 0 && second) return { encoding: "utf-16be", bom: false };
  return { encoding: "utf-8", bom: first === 0xef && second === 0xbb && third === 0xbf };
}

/** Reads the bytes of a source file as UTF-8 or UTF-16. */
export function decodeSource(bytes: Uint8Array): DecodedSource {
  const format = sniff(bytes);
  return { text: new TextDecoder(format.encoding).decode(bytes), ...format };
}
