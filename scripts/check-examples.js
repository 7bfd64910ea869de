// Lints the examples and checks their format, with the built plugins. With --write, fixes what it can.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const write = process.argv.includes("--write");

function run(tool, args) {
  const options = { cwd: inRepository("examples"), stdio: "inherit" };
  const { status } = spawnSync(process.execPath, [inRepository(`node_modules/${tool}`), ...args], options);
  if (status !== 0) process.exitCode = 1;
}

run("eslint/bin/eslint.js", ["--max-warnings=0", ...(write ? ["--fix"] : []), "."]);
run("prettier/bin/prettier.cjs", [write ? "--write" : "--check", "--ignore-path=../.gitignore", "."]);
