import { parse } from "@babel/parser";
import type { Compiled } from "@autoviv/node";
import { editCompiled } from "./edit.ts";
import { hoistMocks, MAY_HOIST } from "./hoist.ts";
import { loosenExports } from "./interop.ts";

/** Gives CommonJS what tests written for babel-jest expect of it. `wasModule` if esbuild converted it. */
export function adaptCommonJs(compiled: Compiled, wasModule: boolean): Compiled {
  const { code } = compiled;
  const mayHoist = MAY_HOIST.test(code);
  if (!wasModule && !mayHoist) return compiled;

  const { program } = parse(code, { allowReturnOutsideFunction: true, attachComment: false });
  const [moduleBody] = program.body;
  return editCompiled(compiled, (output) => {
    if (wasModule && moduleBody?.type === "BlockStatement") loosenExports(moduleBody.body, code, output);
    if (mayHoist) hoistMocks(program, code, output);
  });
}
