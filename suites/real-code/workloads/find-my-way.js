// find-my-way's own test suite.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";

const files = readdirSync("find-my-way/test").filter((file) => file.endsWith(".test.js"));
// One file adds to Array.prototype, so it gets a process of its own. The rest can share one.
const ALONE = "for-in-loop.test.js";

for (const batch of [[ALONE], files.filter((file) => file !== ALONE)]) {
  const script = batch.map((file) => `require("./test/${file}");`).join("\n");
  const options = { cwd: "find-my-way", encoding: "utf8" };
  const report = execFileSync(process.execPath, ["--test-reporter=tap", "-e", script], options);
  console.log(report.match(/^\s*(?:not )?ok .*/gm).join("\n"));
}
