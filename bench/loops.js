import { deepStrictEqual } from "node:assert";
import { setIfUndefined } from "lib0/map";
import lodash from "lodash";
import { DefaultMap } from "mnemonist";
import { transform } from "../dist/compiler.mjs";
import { append } from "../dist/index.mjs";
import { measure } from "./measure.js";
import { createRows } from "./workloads.js";

const scope = { rows: createRows(), DefaultMap, setIfUndefined, lodash, appendFunction: append };

/** A function of its own for each body, so that none shares the engine's type feedback with another. */
export function compileLoop(body) {
  const { code } = transform(`function loop({ ${Object.keys(scope)} }) { ${body} }`, { builtins: true });
  const loop = new Function(`"use strict"; return ${code}`)();
  return () => loop(scope);
}

export function expectSameResult(body, best) {
  deepStrictEqual(compileLoop(body)(), compileLoop(best)());
}

/** Two at a time: in a larger field, each loop would pay for the garbage of the rival before it. */
export async function ratioToBest(body, best) {
  const times = await measure(
    { body: compileLoop(body), best: compileLoop(best) },
    { rounds: 60, warmups: 6 },
  );
  return times.body / times.best;
}
