// The text compiler and eject at ten times the size.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transform } from "../dist/compiler.mjs";
import { measure, median } from "./measure.js";
import { sitesProgram } from "./sites-program.js";

const USUAL = 3000;

function peakMemory(sites) {
  const run = () =>
    Number(execFileSync(process.execPath, [join(import.meta.dirname, "peak-memory.js"), String(sites)]));
  return median([run(), run(), run()]);
}

function privateFields(count) {
  const members = Array.from({ length: count }, (_, n) => `#f${n}; add${n}(v) { this.#f${n}#.push(v); }`);
  return `class Many {\n${members.join("\n")}\n}`;
}

/** The time of the whole command, less that for a file of one site, on a function with each number of sites. */
async function ejectTimes(...counts) {
  const folder = mkdtempSync(join(tmpdir(), "autoviv-bench-"));
  const forms = ["m#[key()]#.push(v);", "o.n#[k]++;", "o.lists[k]#.push(v);", "m#[k]#[o.k] += v;"];
  const eject = (count) => () => {
    const body = Array.from({ length: count }, (_, n) => `  ${forms[n % forms.length]}\n`).join("");
    writeFileSync(join(folder, "a.js"), `export function run(m, o, k, v) {\n${body}}\n`);
    execFileSync(process.execPath, [
      join(import.meta.dirname, "../dist/cli.mjs"),
      "eject",
      "--write",
      folder,
    ]);
  };
  const contenders = Object.fromEntries([1, ...counts].map((count) => [count, eject(count)]));
  const times = await measure(contenders, { rounds: 3, warmups: 0 });
  rmSync(folder, { recursive: true });
  return counts.map((count) => times[count] - times[1]);
}

export default async function () {
  const [usual, large] = [sitesProgram(USUAL), sitesProgram(10 * USUAL)];
  const compile = (source) => transform(source, { filename: "a.js" });
  // Ten small files in a row meet as many garbage collections as one large file does.
  const tenUsual = () => Array.from({ length: 10 }, () => compile(usual));
  const time = await measure({ tenUsual, large: () => compile(large) }, { rounds: 7, warmups: 1 });
  const [few, many] = [privateFields(2000), privateFields(20_000)];
  const fields = await measure(
    { tenFew: () => Array.from({ length: 10 }, () => compile(few)), many: () => compile(many) },
    { rounds: 7, warmups: 1 },
  );
  const [ejectUsual, ejectLarge] = await ejectTimes(USUAL, 10 * USUAL);
  const output = (depth) => compile(`m${"#[k()]".repeat(depth)} = v;`).code.length;
  return [
    {
      what: "Time for 30,000 sites",
      against: "3,000 sites",
      ratio: (10 * time.large) / time.tenUsual,
      limit: 12,
    },
    {
      what: "Memory for 30,000 sites",
      against: "3,000 sites",
      ratio: peakMemory(10 * USUAL) / peakMemory(USUAL),
      limit: 12,
    },
    {
      what: "Time for 20,000 private fields with # in one class",
      against: "2,000",
      ratio: (10 * fields.many) / fields.tenFew,
      limit: 12,
    },
    {
      what: "Time to eject 30,000 sites in one function",
      against: "3,000 sites",
      ratio: ejectLarge / ejectUsual,
      limit: 12,
    },
    {
      what: "Output of a chain 300 deep",
      against: "a chain 30 deep",
      ratio: output(300) / output(30),
      limit: 12,
    },
  ];
}
