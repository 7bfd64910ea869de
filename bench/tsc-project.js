// A generated project of 50,000 lines, with sugar or with the same code written by hand.
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const FILES = 500;
const BLOCKS = 4;
const LEAST_LINES = 50_000;
const SUGAR_EVERY = 10;

export const repository = join(import.meta.dirname, "..");
export const installed = (path) => join(repository, "node_modules", path);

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
