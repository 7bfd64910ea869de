// tsserver's answer after an edit to a 2,000-line file, with the plugin and `#` against neither.
import { mkdtempSync, rmSync, symlinkSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Document } from "../packages/editor/test/support/document.js";
import { startServer } from "../packages/editor/test/support/tsserver.js";
import { measure } from "./measure.js";

const LINES = 2000;
const LIMIT = 1.3;

const SUGAR = {
  plugins: [{ name: "autoviv/editor" }],
  group: "this.byCustomer#[order.customer]#.push(order);",
  count: "this.units#[item.sku] += item.quantity;",
  typed: "this.byCustomer#[order.customer]#.",
};

const BY_HAND = {
  group: `this.byCustomer ??= new Map<string, Order[]>();
    let orders = this.byCustomer.get(order.customer);
    if (!orders) this.byCustomer.set(order.customer, (orders = []));
    orders.push(order);`,
  count: `this.units ??= new Map<string, number>();
      this.units.set(item.sku, (this.units.get(item.sku) ?? 0) + item.quantity);`,
  typed: "this.byCustomer.get(order.customer)!.",
};

const HEAD = `interface Item { sku: string; quantity: number; price: number }
interface Order { id: number; customer: string; items: Item[] }
`;

/** Three operators in 25 lines. */
const ledger = (index, { group, count }) => `export class Ledger${index} {
  private byCustomer?: Map<string, Order[]>;
  private units?: Map<string, number>;
  private revenue = 0;

  add(order: Order): void {
    if (order.items.length === 0) throw new Error(\`Order \${order.id} is empty.\`);
    ${group}
    // edit ${index}
    for (const item of order.items) {
      ${count}
      this.revenue += item.price * item.quantity;
    }
  }

  report(limit: number): string[] {
    const rows = [...(this.units ?? [])].filter(([, units]) => units > ${index});
    rows.sort((a, b) => b[1] - a[1]);
    return rows.slice(0, limit).map(([sku, units]) => \`\${sku.padEnd(12)}\${units}\`);
  }

  get average(): number {
    return this.revenue / Math.max(1, this.byCustomer?.size ?? 0);
  }
}
`;

const COUNT = LINES / 25;

async function openEditor(root, style) {
  const compilerOptions = { strict: true, target: "es2022", types: [], noEmit: true, plugins: style.plugins };
  const text = HEAD + Array.from({ length: COUNT }, (_, index) => ledger(index, style)).join("");
  mkdirSync(root);
  writeFileSync(join(root, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  writeFileSync(join(root, "main.ts"), text);
  const serverFile = createRequire(import.meta.url).resolve("typescript/lib/tsserver.js");
  const server = startServer(serverFile, ["--pluginProbeLocations", join(root, "..")]);
  const document = await Document.open(server, join(root, "main.ts"), text);

  const start = document.find(`// edit ${COUNT / 2}`);
  let end = document.text.indexOf("\n", start);
  let edits = 0;
  /** Replaces the line in the middle of the file. */
  const edit = async (line) => {
    await document.replace(start, end, line);
    end = start + line.length;
  };
  const complete = async (line, expected) => {
    await edit(line);
    if (!(await document.completions(end)).includes(expected)) throw new Error(`No completion after ${line}`);
  };

  return {
    server,
    "diagnostics after an edit": async () => {
      await edit(`this.revenue += ${edits++};`);
      const found = await document.diagnostics();
      if (found.length > 0) throw new Error(found[0].text);
    },
    "completion after an edit": () => complete(`order.${"cus".slice(0, edits++ % 4)}`, "customer"),
    "completion after an edit to a chain": () => complete(style.typed + "pus".slice(0, edits++ % 4), "push"),
  };
}

export default async function benchmark() {
  const root = mkdtempSync(join(tmpdir(), "autoviv-bench-"));
  mkdirSync(join(root, "node_modules"));
  symlinkSync(join(import.meta.dirname, ".."), join(root, "node_modules", "autoviv"));
  const { server, ...sugar } = await openEditor(join(root, "sugar"), SUGAR);
  const byHand = await openEditor(join(root, "by-hand"), BY_HAND);
  try {
    const rows = [];
    for (const task of Object.keys(sugar)) {
      const times = await measure({ sugar: sugar[task], byHand: byHand[task] }, { rounds: 40, warmups: 20 });
      const what = `tsserver: ${task}, in a 2,000-line file`;
      rows.push({
        what,
        against: "the hand-written equivalent",
        ratio: times.sugar / times.byHand,
        limit: LIMIT,
      });
    }
    return rows;
  } finally {
    await Promise.all([server.stop(), byHand.server.stop()]);
    rmSync(root, { recursive: true });
  }
}
