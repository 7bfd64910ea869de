// Compiled `#` and its rivals, against the best hand-written loop.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expectSameResult, ratioToBest } from "./loops.js";
import { WORKLOADS } from "./workloads.js";

const against = "the best hand-written loop";

export default async function () {
  const rows = [];
  for (const [workload, bodies] of Object.entries(WORKLOADS)) {
    expectSameResult(bodies.sugar, bodies.best);
    for (const [name, body] of Object.entries(bodies)) {
      if (name === "best" || name === "native") continue;
      const ratio = await ratioToBest(body, bodies.best);
      const isOurs = name === "sugar";
      rows.push({
        what: `${workload}: ${isOurs ? "compiled #" : name}`,
        against,
        ratio,
        ...(isOurs && { limit: 1.05 }),
      });
    }

    // getOrInsertComputed needs Node 26, so it runs there beside its own baseline.
    const node26 = join(import.meta.dirname, "node_modules/node/bin/node");
    const modern = JSON.parse(
      execFileSync(node26, ["--expose-gc", join(import.meta.dirname, "native.js"), workload]),
    );
    rows.push({ what: `${workload}: compiled # (Node 26)`, against, ratio: modern.sugar });
    rows.push({ what: `${workload}: getOrInsertComputed (Node 26)`, against, ratio: modern.native });
  }
  return rows;
}
