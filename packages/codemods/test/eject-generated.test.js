// Ejected programs must do what the compiled ones do, however they are laid out.
import { transform } from "@autoviv/compiler";
import { expect, test } from "vitest";
import { execute } from "../../../test/support/execute.js";
import { samplePrograms } from "../../../test/support/programs.js";
import { eject } from "../src/index.ts";
import { disguise } from "./disguise.js";

const RUNS = Number(process.env.EJECT_RUNS ?? 80);

/** The statements whose steps eject places in a way of their own. */
const HOSTS = [
  (e) => `const result = ${e};\n  log(result);`,
  (e) => `log((function () {\n    return ${e};\n  })());`,
  (e) => `if (${e}) log("yes");\n  else log("no");`,
  (e) => `switch (1) {\n    case 1:\n      ${e};\n      break;\n  }`,
  (e) => `if (amount) ${e};\n  else ${e};\n  [1].map(log);`,
  (e) => `for (const turn of [1, 2])\n    ${e}; // twice`,
  (e) => `${e};\n  ${e};\n  (log)("after");`,
  (e) => `[1].forEach(() => ${e});`,
];

/** Gives each statement lines of its own, and moves those that only log a value to other hosts. */
function spread(source, seed) {
  return source.replace(/^try \{ (.*) \} catch/gm, (_, statement) => {
    const [, logged] = /^log\((?!typeof|new \(class|\(\(|append|insert|merge)(.*)\);$/.exec(statement) ?? [];
    return `try {\n  ${logged ? HOSTS[seed++ % HOSTS.length](logged) : statement}\n} catch`;
  });
}

/** The same program within what eject assumes: maps and objects that keep what they are given, and number counts. */
const ordinary = (source) =>
  source
    .replace(
      /function spyMap[^]*?(?=^const fixed)/m,
      "const spyMap = () => new Map(), spyObject = () => ({});\n",
    )
    .replace('fixed = spyMap("copies")', "fixed = new Map()")
    .replace("count, amount = 2", "count = 1, amount = 2")
    .replace(/(?<!map = |(append|merge|insert)\()\bnull\b/g, "4")
    .replace(/\b\dn\b|"[5s]"|-0\b/g, "3");

async function expectAgreement(prepare, options) {
  let idioms = 0;
  for (const [seed, program] of samplePrograms(RUNS).entries()) {
    const filename = seed % 2 ? "case.ts" : "case.js";
    const plain = spread(prepare(program.source), seed);
    const source = disguise(plain, { filename, seed, from: plain.indexOf("try {") });
    const compiled = transform(source, { filename }).code;
    const { code } = eject(source, { filename, ...options });
    const shown = `${source.slice(source.indexOf("try {"))}\n${code.slice(code.indexOf("try {"))}`;
    expect(await execute(code, { filename }), shown).toEqual(await execute(compiled, { filename }));
    expect(code.match(/note|twice/g)?.length ?? 0, shown).toBeGreaterThanOrEqual(
      source.match(/note|twice/g)?.length ?? 0,
    );
    idioms += Number(code.includes("== null) "));
  }
  expect(idioms).toBeGreaterThan(RUNS / 5);
}

test("with exact, whatever the maps, objects and values are", () =>
  expectAgreement((source) => source, { exact: true }));

test("by default, where they are ordinary", () => expectAgreement(ordinary, {}));
