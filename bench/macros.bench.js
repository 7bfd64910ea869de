// Inlined `append` against bare `.set` calls: time, and bytes of garbage.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { compileLoop, expectSameResult, ratioToBest } from "./loops.js";

const loop = (body) => `let m = new Map();
  for (let i = 0; i < rows.length; i++) { const row = rows[i], a = row[0], b = row[1], v = row[2]; ${body} }
  return m;`;

const BODIES = {
  sugar: loop("m = append(m, [a, v], [b, v]);"),
  best: loop("m.set(a, v); m.set(b, v);"),
  function: loop("m = appendFunction(m, [a, v], [b, v]);"),
};

/** What the heap grew by in ten warm runs, plus what was collected meanwhile. */
function bytesAllocated(body) {
  const run = compileLoop(body);
  for (let round = 0; round < 10; round++) run();
  const profiler = new GCProfiler();
  const before = getHeapStatistics().used_heap_size;
  profiler.start();
  for (let round = 0; round < 10; round++) run();
  const grown = getHeapStatistics().used_heap_size - before;
  const used = (moment) => moment.heapStatistics.usedHeapSize;
  return profiler.stop().statistics.reduce((sum, gc) => sum + used(gc.beforeGC) - used(gc.afterGC), grown);
}

export default async function () {
  const against = "bare .set calls";
  expectSameResult(BODIES.sugar, BODIES.best);
  const time = (name) => ratioToBest(BODIES[name], BODIES.best);
  const garbage = (name) => bytesAllocated(BODIES[name]) / bytesAllocated(BODIES.best);
  return [
    { what: "Inlined append, time", against, ratio: await time("sugar"), limit: 1.05 },
    { what: "Inlined append, bytes allocated", against, ratio: garbage("sugar"), limit: 1.05 },
    { what: "The append function, time", against, ratio: await time("function") },
    { what: "The append function, bytes allocated", against, ratio: garbage("function") },
  ];
}
