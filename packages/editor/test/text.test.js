// The editor's check text, for more states of a file than a server could be asked about.
import { analyze } from "@autoviv/compiler";
import ts from "typescript";
import { expect, test } from "vitest";
import { errorCases, runCases, typeCases } from "../../../test/support/cases.js";
import { samplePrograms } from "../../../test/support/programs.js";
import { createCheckText } from "../../checker/src/check-text/check-text.ts";
import { parseLoosely } from "../src/text/parse.ts";
import { patch } from "../src/text/patch.ts";
import { read } from "../src/text/reading.ts";

const programs = samplePrograms(5).map(({ source }, index) => ({
  name: `program ${index}`,
  filename: "case.js",
  source,
}));
const valid = [
  ...runCases,
  ...programs,
  ...typeCases.map((testCase) => ({ ...testCase, filename: "case.ts" })),
];

const parse = (filename, source, previous) =>
  parseLoosely(ts, filename, source, ts.ScriptKind.Unknown, previous);

/** Each character of the check text is accounted for, and each letter of a name in the source can be found in it. */
function faultIn({ check: { source, text, map } }) {
  let offset = 0;
  for (const { output, length } of map.spans) {
    if (output !== offset) return `a gap at ${offset}`;
    offset += length;
  }
  if (offset !== text.length) return "a gap at the end";
  // The keyword `delete` becomes a method.
  const lost = [...source.matchAll(/\b(?!delete\b)[a-z]/gi)].find(
    ({ 0: letter, index }) => text[map.toCheck(index)] !== letter,
  );
  return lost && `the name at ${lost.index} is lost`;
}

test("a file that compiles has the check text that tsc gives it", () => {
  for (const { name, filename, source, builtins } of valid) {
    const analysis = analyze(source, { filename, builtins });
    if (analysis?.errors.length) continue;
    const reading = read(parse(filename, source), { filename, builtins });
    expect.soft(reading?.check.text, name).toBe(analysis && createCheckText(analysis).text);
  }
});

test("a file with any part of a line cut out can be read, and patched", () => {
  let patches = 0;
  for (const [index, { name, filename, source, builtins }] of [...valid, ...errorCases].entries()) {
    const options = { filename, builtins };
    let tree = parse(filename, source);
    const base = read(tree, options);
    const hashes = [...tree.operands.keys()];
    for (let round = 0; round < Math.min(hashes.length, 2); round++) {
      const cut = hashes[(index + round) % hashes.length] + ((index + round) % 7) - 1;
      const edited = source.slice(0, cut) + source.slice(cut).replace(/.*/, "");
      tree = parse(filename, edited, tree);
      const readings = [base && patch(base, tree), read(tree, options)];
      if (readings[0]) patches++;
      for (const reading of readings.filter(Boolean))
        expect.soft(faultIn(reading), `${name}\n${edited}`).toBeUndefined();
    }
  }
  expect(patches).toBeGreaterThan(valid.length);
});
