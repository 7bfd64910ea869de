// Whole compiler runs on a generated project, against plain tsc on the same project written by hand.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measure, median } from "./measure.js";
import { BY_HAND, installed, repository, WITH_SUGAR, writeProject } from "./tsc-project.js";

export default async function () {
  const folder = mkdtempSync(join(tmpdir(), "autoviv-bench-"));
  try {
    const plugins = [{ transform: "autoviv/tsc", transformProgram: true }];
    const projects = {
      hand: writeProject(join(folder, "hand"), BY_HAND, "typescript"),
      sugar: writeProject(join(folder, "sugar"), WITH_SUGAR, "typescript", plugins),
    };
    const [probe, peakFile] = [join(folder, "peak.cjs"), join(folder, "peak")];
    writeFileSync(
      probe,
      `process.on("exit", () => require("fs").writeFileSync(process.env.PEAK, String(process.resourceUsage().maxRSS)));`,
    );

    const env = { ...process.env, PEAK: peakFile, TSP_CACHE_DIR: join(folder, "cache") };
    function node(cwd, ...args) {
      const { status, stdout, stderr } = spawnSync(process.execPath, ["-r", probe, ...args], {
        cwd,
        env,
        encoding: "utf8",
      });
      if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}${stderr}`);
      return Number(readFileSync(peakFile, "utf8"));
    }

    const cli = join(repository, "dist/cli.mjs");
    const commands = {
      tsc: [projects.hand, installed("typescript/bin/tsc")],
      tspcByHand: [projects.hand, installed("ts-patch/bin/tspc.js")],
      tspc: [projects.sugar, installed("ts-patch/bin/tspc.js")],
      build: [projects.sugar, cli, "build"],
    };
    const peaks = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
    const runs = Object.entries(commands).map(([name, command]) => [
      name,
      () => peaks[name].push(node(...command)),
    ]);
    const time = await measure(Object.fromEntries(runs), { rounds: 5, warmups: 1 });
    const memory = (name) => median(peaks[name].slice(1));

    const against = "tsc 5.9 on hand-written code";
    return [
      { what: "tspc, time", against, ratio: time.tspc / time.tsc, limit: 1.15 },
      { what: "tspc, peak memory", against, ratio: memory("tspc") / memory("tsc"), limit: 1.25 },
      {
        what: "tspc, time",
        against: "tspc with no plugin on hand-written code",
        ratio: time.tspc / time.tspcByHand,
      },
      { what: "autoviv build, time", against, ratio: time.build / time.tsc, limit: 1.15 },
      { what: "autoviv build, peak memory", against, ratio: memory("build") / memory("tsc"), limit: 1.25 },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
