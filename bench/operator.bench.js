// Compiled `#` and its rivals, against the best hand-written loop.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { ratiosToBest } from "./loops.js";
import { WORKLOADS } from "./workloads.js";

const against = "the best hand-written loop";

export default async function () {
  const rows = [];
  for (const [workload, bodies] of Object.entries(WORKLOADS)) {
    const portable = Object.fromEntries(Object.entries(bodies).filter(([name]) => name !== "native"));
    const { sugar, ...others } = await ratiosToBest(portable);
    rows.push({ what: `${workload}: compiled #`, against, ratio: sugar, limit: 1.05 });
    for (const [name, ratio] of Object.entries(others)) {
      if (name !== "best") rows.push({ what: `${workload}: ${name}`, against, ratio });
    }

    // getOrInsertComputed needs Node 26, so it runs there beside its own baseline.
    const node26 = join(import.meta.dirname, "node_modules/node/bin/node");
    const modern = JSON.parse(execFileSync(node26, [join(import.meta.dirname, "native.js"), workload]));
    rows.push({ what: `${workload}: compiled # (Node 26)`, against, ratio: modern.sugar });
    rows.push({ what: `${workload}: getOrInsertComputed (Node 26)`, against, ratio: modern.native });
  }
  return rows;
}
