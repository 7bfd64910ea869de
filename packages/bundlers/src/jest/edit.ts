import type { EncodedSourceMap } from "@jridgewell/remapping";
import MagicString from "magic-string";
import type { Compiled } from "../node/source-file.ts";
import { chain } from "../node/transpile.ts";

/** Edits compiled code and keeps its source map true. */
export function editCompiled({ code, map }: Compiled, edit: (output: MagicString) => void): Compiled {
  const output = new MagicString(code);
  edit(output);
  const edits = output.generateMap({ hires: "boundary" }) as EncodedSourceMap;
  return { code: output.toString(), map: chain(edits, map) };
}
