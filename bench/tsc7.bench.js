// `autoviv check`, `build` and `--watch` on TypeScript 7, against tsc 7 on the same project written by hand.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { measure, median } from "./measure.js";
import { BY_HAND, installed, repository, WITH_SUGAR, writeProject } from "./tsc-project.js";

const CLI = join(repository, "dist/cli.mjs");
const TSC = installed("typescript-7/bin/tsc");
/** Ending the launcher above would leave this running. */
const TSC_BINARY = installed(`@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`);
const against = "tsc 7 on hand-written code";

/** It has sugar, and other files import it. */
const FILE = "file10.ts";
/** A watcher may hold back a change that follows close on another. */
const PAUSE_MS = 300;

/** A child's processor time is counted only if its parent waits for it, which TypeScript's API does not. */
const AWAIT_CHILDREN = `require("child_process").ChildProcess.prototype.unref = () => {};`;

/** Runs Node, and returns the processor time of every process in the run. */
function processorTime(cwd, args) {
  const { status, stdout, stderr } = spawnSync(
    "bash",
    ["-ec", '"$@"; times', "-", process.execPath, ...args],
    {
      cwd,
      env: { ...process.env, LC_ALL: "C" },
      encoding: "utf8",
    },
  );
  if (status !== 0) throw new Error(`${args.join(" ")} failed:\n${stdout}${stderr}`);
  const times = Array.from(stdout.matchAll(/(\d+)m([\d.]+)s/g), ([, m, s]) => m * 60 + Number(s));
  return times.reduce((sum, each) => sum + each);
}

async function wholeRuns({ hand, sugar }, preload) {
  const commands = {
    tscCheck: [hand, TSC, "--noEmit"],
    check: [sugar, CLI, "check"],
    tscBuild: [hand, TSC],
    build: [sugar, CLI, "build"],
  };
  const used = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
  const runs = Object.entries(commands).map(([name, [cwd, ...args]]) => [
    name,
    () => used[name].push(processorTime(cwd, ["-r", preload, ...args])),
  ]);
  const time = await measure(Object.fromEntries(runs), { rounds: 7, warmups: 1 });
  const processor = (name) => median(used[name].slice(1));
  return [
    ["check", "processor time", processor("check") / processor("tscCheck"), 1.4],
    ["check", "time", time.check / time.tscCheck],
    ["build", "processor time", processor("build") / processor("tscBuild")],
    ["build", "time", time.build / time.tscBuild, 1.8],
  ].map(([name, what, ratio, limit]) => ({ what: `autoviv ${name} on 7, ${what}`, against, ratio, limit }));
}

/** Starts a watch. `save` writes the file, and returns the time until the end of a report of its new error. */
async function startWatch(cwd, executable, ...args) {
  const child = spawn(executable, [...args, "--watch"], { cwd, stdio: ["ignore", "pipe", "inherit"] });
  const chunks = child.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
  async function report(errors, quoted = "") {
    let output = "";
    while (!output.includes("Watching for file changes")) {
      const { done, value } = await chunks.next();
      if (done) throw new Error(`The watch ended:\n${output}`);
      output += value;
    }
    if (!output.includes(`Found ${errors} error`) || !output.includes(quoted))
      throw new Error(`Wrong report:\n${output}`);
  }
  const text = readFileSync(join(cwd, FILE), "utf8");
  await report(0);
  return {
    async save(edit, mark) {
      const draft = `${cwd}.draft`;
      writeFileSync(draft, edit(text, mark));
      await setTimeout(PAUSE_MS);
      const start = performance.now();
      // In one step, since tsc starts on a file that is half written.
      renameSync(draft, join(cwd, FILE));
      await report(1, `'"${mark}"'`);
      return performance.now() - start;
    },
    async stop() {
      if (child.kill()) await once(child, "exit");
      writeFileSync(join(cwd, FILE), text);
    },
  };
}

/** Each makes one error. The second also changes what the file's importers see. */
const EDITS = {
  "an edit in a function": (text, mark) =>
    text.replace("return this;", `const n: 1 = "${mark}"; return this;`),
  "an edit to an export": (text, mark) => `${text}\nexport const ${mark}: 1 = "${mark}";`,
};

async function watchRuns({ hand, sugar }, command) {
  const watches = [];
  try {
    watches.push(await startWatch(sugar, process.execPath, CLI, command));
    watches.push(await startWatch(hand, TSC_BINARY, ...(command === "check" ? ["--noEmit"] : [])));
    const rows = [];
    for (const [name, edit] of Object.entries(EDITS)) {
      const times = [[], []];
      for (let round = -2; round < 7; round++) {
        for (const [index, watch] of watches.entries()) {
          const time = await watch.save(edit, `round${round + 2}`);
          if (round >= 0) times[index].push(time);
        }
      }
      const ratio = median(times[0]) / median(times[1]);
      rows.push({ what: `autoviv ${command} --watch on 7, ${name}`, against, ratio, limit: 1.5 });
    }
    return rows;
  } finally {
    await Promise.all(watches.map((watch) => watch.stop()));
  }
}

export default async function () {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-bench-")));
  try {
    const projects = {
      hand: writeProject(join(folder, "hand"), BY_HAND, "typescript-7"),
      sugar: writeProject(join(folder, "sugar"), WITH_SUGAR, "typescript-7"),
    };
    const preload = join(folder, "await-children.cjs");
    writeFileSync(preload, AWAIT_CHILDREN);
    return [
      ...(await wholeRuns(projects, preload)),
      ...(await watchRuns(projects, "check")),
      ...(await watchRuns(projects, "build")),
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
