import type { EncodedSourceMap } from "@jridgewell/remapping";
import MagicString from "magic-string";
import { chain, type Compiled } from "@autoviv/node";

/** Edits compiled code and keeps its source map true. */
export function editCompiled({ code, map }: Compiled, edit: (output: MagicString) => void): Compiled {
  const output = new MagicString(code);
  edit(output);
  const edits = output.generateMap({ hires: "boundary" }) as EncodedSourceMap;
  return { code: output.toString(), map: chain(edits, map) };
}
