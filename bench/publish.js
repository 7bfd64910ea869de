// Writes a run's figures into docs/performance.md, and draws docs/performance.svg.
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { format, resolveConfig } from "prettier";
import { drawChart } from "./chart.js";
import { formatRatio, verdict } from "./rows.js";

const page = new URL("../docs/performance.md", import.meta.url);

export async function publish(rows) {
  const cell = (text) => text.replaceAll("#", "`#`");
  const table = rows.map(
    (row) => `| ${cell(row.what)} | ${cell(row.against)} | ${formatRatio(row.ratio)} | ${verdict(row)} |`,
  );
  const figures = [
    `Node ${process.versions.node} on ${availableParallelism()} cores of an ${cpus()[0].model.trim()}.`,
    "",
    "| What | Against | Ratio | Target |",
    "| --- | --- | --: | --- |",
    ...table,
  ].join("\n");
  const text = readFileSync(page, "utf8").replace(
    /(?<=<!-- figures -->)[^]*(?=<!-- end of figures -->)/,
    () => `\n\n${figures}\n\n`,
  );
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: "markdown" }));
  writeFileSync(
    new URL("performance.svg", page),
    drawChart(rows.filter(({ benchmark }) => benchmark === "operator")),
  );
}
