// One workload with the engine's own getOrInsertComputed, for operator.bench.js.
import { ratioToBest } from "./loops.js";
import { WORKLOADS } from "./workloads.js";

const { sugar, best, native } = WORKLOADS[process.argv[2]];
console.log(
  JSON.stringify({ sugar: await ratioToBest(sugar, best), native: await ratioToBest(native, best) }),
);
