// Writes a run's figures into docs/performance.md, and draws docs/performance.svg.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { format, resolveConfig } from "prettier";
import { drawChart } from "./chart.js";
import { formatRatio, verdict } from "./rows.js";

const page = new URL("../docs/performance.md", import.meta.url);
const CHARTED = "operator";
/** The comment before a table names its benchmarks. */
const TABLE = /(?<=<!-- figures: (.*) -->)[^]*?(?=<!-- end -->)/g;
const MACHINE = /Node [\d.]+ on \d+ cores of [^.]*/;

function toTable(rows) {
  const cell = (text) => text.replaceAll("#", "`#`");
  const lines = rows.map(
    (row) => `| ${cell(row.what)} | ${cell(row.against)} | ${formatRatio(row.ratio)} | ${verdict(row)} |`,
  );
  return ["| What | Against | Ratio | Target |", "| --- | --- | --: | --- |", ...lines].join("\n");
}

/** Rewrites each table whose benchmarks have all been run. */
export async function publish(rows) {
  const rowsOf = (name) => rows.filter(({ benchmark }) => benchmark === name);
  const machine = `Node ${process.versions.node} on ${availableParallelism()} cores of an ${cpus()[0].model.trim()}`;
  const published = new Set([CHARTED]);
  const text = readFileSync(page, "utf8")
    .replace(MACHINE, () => machine)
    .replace(TABLE, (table, list) => {
      const names = list.split(" ");
      if (names.some((name) => rowsOf(name).length === 0)) return table;
      for (const name of names) published.add(name);
      return `\n\n${toTable(names.flatMap(rowsOf))}\n\n`;
    });
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: "markdown" }));
  if (rowsOf(CHARTED).length > 0) writeFileSync(new URL("performance.svg", page), drawChart(rowsOf(CHARTED)));

  for (const name of new Set(rows.map(({ benchmark }) => benchmark)))
    if (!published.has(name)) console.error(`"${name}" was not written: run it with the rest of its table.`);
}
