// Puts awkward keys, values and neighbours into every idiom. Whatever adopt rewrites must do what it did before.
import { transform } from "@autoviv/compiler";
import fc from "fast-check";
import { expect, test } from "vitest";
import { execute } from "../../../test/support/execute.js";
import { adopt } from "../src/index.ts";
import { asFunction, DRIVER } from "./adopt-cases.js";
import { disguise } from "./disguise.js";

const RUNS = Number(process.env.ADOPT_RUNS ?? 400);

const PRELUDE = `let map = (o.map ??= new Map([])), n = 0, key = k, x;
const tick = () => (o.ticks = [n++, map.size, o.ticks?.[0]]), fail = () => { if (v === 1) throw new RangeError(); return []; };
const swap = () => { map = o.other ??= new Map([]); return []; }, move = () => [(key += "!")];
const full = () => ({ push: fail }), nosy = () => ({ push() { this.size = map.size; } }), maybe = v === 1 ? null : o;
o.rows ??= {};`;

const KEYS = ["k", "k", "key", "j", "k + j", "`${k}`", "n++", "map.size", "[k]", "tick()[0]", "x"];
const VALUES = [
  "[]",
  "[]",
  "[v]",
  "tick()",
  "fail()",
  "full()",
  "nosy()",
  "swap()",
  "move()",
  "[map.size]",
  "[x]",
  "[await v]",
  "[key = j]",
  "[n++]",
];
const ITEMS = [
  "v",
  "v",
  "{ v }",
  "maybe.name",
  "map.size",
  "map.has(k)",
  "tick()",
  "fail()",
  "n++",
  "o.rows[k]?.length",
  "swap()",
  "move()",
];
const AMOUNTS = [
  "1",
  "v",
  "map.size",
  "tick()[1]",
  "fail().length",
  "maybe.map.size",
  '"s"',
  "n++",
  "swap().length",
  "(v > 1)",
];
const TESTS = ["!@", "@ === undefined", "@ == null", "typeof @ === 'undefined'"];
const STORED = ["", "", "", "0", "null", "undefined", "false", '""'];

const IDIOMS = [
  (_) =>
    `x = map.get(${_.key});\nif (${_.test("x")}) {\nx = ${_.value};\nmap.set(${_.key}, x);\n}\nx?.push?.(${_.item});`,
  (_) =>
    `let y = map.get(${_.key});\nif (${_.test("y")}) map.set(${_.key}, (y = ${_.value}));\n(y || []).push(${_.item});`,
  (_) =>
    `let y = map.get(${_.key});\nif (${_.test("y")}) map.set(${_.key}, (y = ${_.value}));\ny.push(${_.item});`,
  (_) => `if (!map.has(${_.key})) map.set(${_.key}, ${_.value});\nmap.get(${_.key}).push(${_.item});`,
  (_) => `if (!map.has(${_.key})) map.set(${_.key}, ${_.value});\nx = [${_.item}].concat(map.get(${_.key}));`,
  (_) =>
    `if (${_.test(`map.get(${_.key})`)}) map.set(${_.key}, ${_.value});\nx = Array(${_.item}, map.get(${_.key}));`,
  (_) => `if (map.has(${_.key})) map.get(${_.key}).push(${_.item});\nelse map.set(${_.key}, [${_.item}]);`,
  (_) =>
    `const y = map.get(${_.key});\nif (${_.test("y")}) map.set(${_.key}, [${_.item}]);\nelse y.push(${_.item});`,
  (_) => `const y = map.get(${_.key}) ?? ${_.value};\ny.push(${_.item});\nmap.set(${_.key}, y);`,
  (_) =>
    `if (map.has(${_.key})) return map.get(${_.key});\nconst y = ${_.value};\nmap.set(${_.key}, y);\nreturn y;`,
  (_) =>
    `if (map.has(${_.key})) map.get(${_.key}).push(${_.item});\nelse {\nconst y = ${_.value};\ny.push(${_.item});\nmap.set(${_.key}, y);\n}`,
  (_) => `map.set(${_.key}, (map.get(${_.key}) ?? 0) + ${_.amount});`,
  (_) => `map.set(${_.key}, (map.get(${_.key}) || 0) + ${_.amount});`,
  (_) => `if (!map.has(${_.key})) map.set(${_.key}, 0);\nmap.set(${_.key}, map.get(${_.key}) + ${_.amount});`,
  (_) =>
    `if (map.has(${_.key})) map.set(${_.key}, map.get(${_.key}) + ${_.amount});\nelse map.set(${_.key}, ${_.amount});`,
  (_) => `const y = (map.get(${_.key}) ?? 0) + ${_.amount};\nmap.set(${_.key}, y);\nx = y;`,
  (_) => `let y = map.get(${_.key}) ?? 0;\ny += ${_.amount};\nmap.set(${_.key}, y);\nx = y;`,
  (_) => `x = map.get(${_.key}) ?? 0;\nmap.set(${_.key}, x + ${_.amount});`,
  (_) => `const y = (o.rows[${_.key}] ||= ${_.value});\nx = y.push(${_.item});`,
  (_) => `const y = map.get(${_.key}) ?? 0;\nmap.set(${_.key}, y + ${_.amount});`,
  (_) =>
    `if (!map.has(${_.key})) map.set(${_.key}, new Map());\nif (!map.get(${_.key}).has(j)) map.get(${_.key}).set(j, ${_.value});\nmap.get(${_.key}).get(j).push(${_.item});`,
  (_) =>
    `if (!map.has(${_.key})) map.set(${_.key}, new Map());\nmap.get(${_.key}).set(${_.item}, ${_.value});`,
  (_) =>
    `if (${_.test(`o.rows[${_.key}]`)}) o.rows[${_.key}] = ${_.value};\no.rows[${_.key}].push(${_.item});`,
  (_) => `(o.rows[${_.key}] || (o.rows[${_.key}] = ${_.value})).push(${_.item});`,
  (_) => `(o.rows[${_.key}] ??= ${_.value}).push(${_.item});`,
  (_) => `o.rows[${_.key}] = (o.rows[${_.key}] || 0) + ${_.amount};`,
  (_) => `if (${_.test("x")}) x = new Map();\nx.set(${_.key}, ${_.item});`,
];

const oneOf = (items) => fc.constantFrom(...items);
const programs = fc
  .record({
    idiom: oneOf(IDIOMS),
    key: oneOf(KEYS),
    value: oneOf(VALUES),
    item: oneOf(ITEMS),
    amount: oneOf(AMOUNTS),
    test: oneOf(TESTS),
    stored: oneOf(STORED),
    hasSemicolons: fc.boolean(),
  })
  // Such a key loses the inner map, and code that would throw on a missing map gets one from `#`.
  .filter(({ idiom, key }) => key !== "map.size" || !String(idiom).includes(").has(j)"))
  .map(({ idiom, stored, hasSemicolons, ...parts }) => {
    const store = stored && `if (v === 2) map.set(k, (o.rows[k] = ${stored}));\n`;
    const code = idiom({ ...parts, test: (place) => parts.test.replace("@", place) });
    const body = `${PRELUDE}\n${store}{\n${code}\n[n].map(tick);\n}\nreturn [x, key, n];\n`;
    return asFunction(hasSemicolons ? body : body.replace(/;$/gm, "").replace(/^[([]/gm, ";$&"), false);
  });

test("generated idioms do the same after adopt", async () => {
  let rewritten = 0;
  for (const [seed, plain] of fc.sample(programs, { seed: 1, numRuns: RUNS, unbiased: true }).entries()) {
    const options = { filename: seed % 4 === 1 ? "a.ts" : "a.js" };
    // In TypeScript, a property of what may be missing would be a type error.
    if (options.filename === "a.ts" && /maybe\./.test(plain)) continue;
    const source =
      seed % 2 ? disguise(plain, { ...options, seed, from: plain.indexOf("o.rows ??= {}") + 13 }) : plain;
    const { code } = adopt(source, options);
    if (code === source) continue;
    rewritten++;
    expect(await execute(transform(code, options).code + DRIVER, options), `${source}\n${code}`).toEqual(
      await execute(source + DRIVER, options),
    );
    expect(adopt(code, options).code).toBe(code);
  }
  expect(rewritten).toBeGreaterThan(RUNS / 5);
});
