// Seeded random programs, each with the output that the model of the specification gives it.
import { compileFunction } from "node:vm";
import fc from "fast-check";
import * as runtime from "../../packages/runtime/src/index.ts";
import { createLog } from "./execute.js";
import { statement } from "./programs/expressions.js";
import { model } from "./programs/model.js";
import { EPILOGUE, PRELUDE } from "./programs/world.js";

export const SEED = 20261221;

export const program = fc.array(statement, { minLength: 1, maxLength: 6 }).map((statements) => {
  const text = (side) => PRELUDE + statements.map((pair) => pair[side]).join("") + EPILOGUE;
  const { lines, log } = createLog();
  compileFunction(`"use strict";${text("model")}`, ["log", "$"])(log, { ...model, ...runtime });
  return { source: `import { append, insert, merge } from "autoviv";\n${text("sugar")}`, output: lines };
});

export const samplePrograms = (count) => fc.sample(program, { seed: SEED, numRuns: count });
