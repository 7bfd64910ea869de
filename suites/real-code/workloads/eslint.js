// Lints a sample and the sources of another package with every built-in rule, then fixes and suppresses.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { ESLint } from "eslint";
import { builtinRules } from "eslint/use-at-your-own-risk";

const SAMPLE = `
import { a, a as b } from "old";
import * as all from "old";
let [x, y] = [a, b], total = 0;
const o = { k: 1, k: 2, get v() { return 1; } };
while (x < 3 && y) all.run(Math.pow(2, 3)); // eslint-disable-line no-console, no-alert
export async function add(p) { let unused = 1; unused = 2; total += await p; return /[👍]/.test(o); }
`;
const rules = {
  ...Object.fromEntries([...builtinRules.keys()].map((name) => [name, "error"])),
  "no-restricted-imports": ["error", { paths: [{ name: "old", importNames: ["a"] }] }],
  "no-restricted-properties": ["error", { object: "Math", property: "pow" }],
};
cpSync("../node_modules/find-my-way/lib", "input", { recursive: true });
writeFileSync("input/sample.js", SAMPLE);
writeFileSync("eslint.config.js", `export default [{ rules: ${JSON.stringify(rules)} }];`);

for (const [options, pattern] of [
  [{ stats: true, cache: true }, "input/*.js"],
  [{ fix: true }, "input/sample.js"],
]) {
  for (const { filePath, messages, output } of await new ESLint(options).lintFiles([pattern])) {
    for (const { line, column, ruleId, message } of messages)
      console.log(filePath, line, column, ruleId, message);
    if (output) console.log(output);
  }
}

const flags = ["--suppress-all", "--no-inline-config", "--pass-on-unpruned-suppressions"];
const suppress = () => execFileSync(process.execPath, ["eslint/bin/eslint.js", "input/sample.js", ...flags]);
suppress();
writeFileSync("input/sample.js", SAMPLE.replace("k: 2, ", "").replace("let unused = 1; unused = 2; ", ""));
suppress();
console.log(readFileSync("eslint-suppressions.json", "utf8"));
