// Whole compiler runs on a generated project, against plain tsc on the same project written by hand.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { measure, median } from "./measure.js";

const FILES = 500;
const BLOCKS = 4;
const LEAST_LINES = 50_000;
const SUGAR_EVERY = 10;

const repository = join(import.meta.dirname, "..");
const installed = (path) => join(repository, "node_modules", path);

export const WITH_SUGAR = `
      this.byOwner#[item.owner]#.push(item);
      this.totals#[item.owner]#[item.kind] += item.amount;
      for (const tag of item.tags) this.tags#[tag]#.add(item.id);`;

export const BY_HAND = `
      this.byOwner ??= new Map<string, Item$[]>();
      let items = this.byOwner.get(item.owner);
      if (!items) this.byOwner.set(item.owner, (items = []));
      items.push(item);
      this.totals ??= new Map<string, Map<Kind$, number>>();
      let totals = this.totals.get(item.owner);
      if (!totals) this.totals.set(item.owner, (totals = new Map<Kind$, number>()));
      totals.set(item.kind, (totals.get(item.kind) ?? 0) + item.amount);
      for (const tag of item.tags) {
        this.tags ??= new Map<string, Set<number>>();
        let ids = this.tags.get(tag);
        if (!ids) this.tags.set(tag, (ids = new Set<number>()));
        ids.add(item.id);
      }`;

const ORDINARY = `
      if (item.amount < 0) throw new RangeError(\`Item \${item.id} has a negative amount\`);
      this.all.push({ ...item, tags: [...new Set(item.tags)].sort() });`;

const block = (body) => `
export type Kind$ = "order" | "refund" | "fee";
export interface Item$ {
  readonly id: number;
  readonly owner: string;
  readonly kind: Kind$;
  readonly amount: number;
  readonly tags: readonly string[];
}
export class Ledger$ {
  all: Item$[] = [];
  byOwner?: Map<string, Item$[]>;
  totals?: Map<string, Map<Kind$, number>>;
  tags?: Map<string, Set<number>>;
  add(batch: Iterable<Item$>): this {
    for (const item of batch) {${body}
    }
    return this;
  }
  largest<Key>(keyOf: (item: Item$) => Key, count = 10) {
    const sorted = this.all.filter((item) => item.kind !== "fee").sort((a, b) => b.amount - a.amount);
    return sorted.slice(0, count).map((item) => [keyOf(item), item.amount] as const);
  }
}`;

function source(index, sugared) {
  const body = index % SUGAR_EVERY === 0 ? sugared : ORDINARY;
  const blocks = Array.from({ length: BLOCKS }, (_, each) => block(body).replace(/\$(?!\{)/g, each));
  const link = `import { Ledger0 as Earlier } from "./file${index >> 1}.js";
export const owners = new Earlier().largest((item) => item.owner);`;
  return (index > 0 ? link : "") + blocks.join("");
}

export function writeProject(root, sugared, typescript, plugins) {
  mkdirSync(join(root, "node_modules"), { recursive: true });
  symlinkSync(repository, join(root, "node_modules/autoviv"), "junction");
  symlinkSync(installed(typescript), join(root, "node_modules/typescript"), "junction");
  const sources = Array.from({ length: FILES }, (_, index) => source(index, sugared));
  if (sources.join("\n").split("\n").length < LEAST_LINES) throw new Error("The project is too small.");
  sources.forEach((text, index) => writeFileSync(join(root, `file${index}.ts`), text));
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "esnext",
    moduleResolution: "bundler",
    types: [],
    skipLibCheck: true,
    outDir: "out",
    plugins,
  };
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  return root;
}

export default async function () {
  const folder = mkdtempSync(join(tmpdir(), "autoviv-bench-"));
  try {
    const plugins = [{ transform: "autoviv/tsc", transformProgram: true }];
    const projects = {
      hand: writeProject(join(folder, "hand"), BY_HAND, "typescript"),
      sugar: writeProject(join(folder, "sugar"), WITH_SUGAR, "typescript", plugins),
      sugar7: writeProject(join(folder, "sugar7"), WITH_SUGAR, "typescript-7"),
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
      tsc7: [projects.hand, installed("typescript-7/bin/tsc")],
      build7: [projects.sugar7, cli, "build"],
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
      {
        what: "autoviv build on TypeScript 7, time",
        against: "tsc 7 on hand-written code",
        ratio: time.build7 / time.tsc7,
      },
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
