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

/** The time of each body as a ratio to the one named `best`, which `sugar` must agree with. */
export async function ratiosToBest(bodies) {
  const loops = Object.fromEntries(Object.entries(bodies).map(([name, body]) => [name, compileLoop(body)]));
  deepStrictEqual(loops.sugar(), loops.best());
  const times = await measure(loops, { rounds: 101, warmups: 10 });
  return Object.fromEntries(Object.entries(times).map(([name, time]) => [name, time / times.best]));
}
