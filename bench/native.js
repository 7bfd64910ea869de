// One workload with the engine's own getOrInsertComputed, for operator.bench.js.
import { ratiosToBest } from "./loops.js";
import { WORKLOADS } from "./workloads.js";

const { sugar, best, native } = WORKLOADS[process.argv[2]];
console.log(JSON.stringify(await ratiosToBest({ sugar, best, native })));
