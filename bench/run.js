// Prints every ratio from one run. `node bench/run.js NAME…` runs only those benchmarks.
import { fork } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { parseArgs } from "node:util";
import { formatRatio, verdict } from "./rows.js";

const SUFFIX = ".bench.js";
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: "boolean" } },
});
const all = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));

/** A process of its own keeps one benchmark's heap and compiled code from another. */
async function rowsOf(name) {
  const child = fork(new URL("worker.js", import.meta.url), [name + SUFFIX], { execArgv: ["--expose-gc"] });
  let rows;
  child.on("message", (message) => (rows = message));
  await once(child, "close");
  if (!rows) throw new Error(`The benchmark "${name}" failed.`);
  return rows;
}

const unknown = positionals.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(", ")}.`);
  process.exit(2);
}

const results = [];
for (const name of positionals.length > 0 ? positionals : all) {
  console.log(`\n${name}`);
  for (const row of await rowsOf(name)) {
    console.log(
      `${formatRatio(row.ratio).padStart(9)}  ${row.what}, against ${row.against}  ${verdict(row)}`,
    );
    results.push({ ...row, benchmark: name });
  }
}
if (values.write) await (await import("./publish.js")).publish(results);
