// `npm start`: shows index.ts, what it compiles to, and what it prints for ESLint's sources or a folder you name.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { transform } from "autoviv/compiler";

const packageFolder = (name) => dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
const heading = (text) => console.log(`\n── ${text} ${"─".repeat(Math.max(0, 76 - text.length))}\n`);

const program = relative(".", fileURLToPath(new URL("index.ts", import.meta.url)));
const input = process.argv[2] ?? relative(".", join(packageFolder("eslint"), "lib"));

const source = readFileSync(program, "utf8");
const sourceLines = source.trimEnd().split("\n");
const compiledLines = transform(source, { filename: program }).code.split("\n");
const numbered = (line, index) => `${String(index + 1).padStart(3)}  ${line}`.trimEnd();

heading(`Source: ${program}`);
console.log(sourceLines.map(numbered).join("\n"));

// The compiler keeps every line on its line, so the two can be compared by number.
heading("Compiled: the lines that change");
for (const [index, line] of sourceLines.entries()) {
  if (line !== compiledLines[index])
    console.log(numbered(compiledLines[index].trimEnd() || "(dropped)", index));
}

heading(`Result: autoviv run ${program} ${input}`);
const cli = join(packageFolder("autoviv"), "dist", "cli.mjs");
process.exitCode =
  spawnSync(process.execPath, [cli, "run", program, input], { stdio: "inherit" }).status ?? 1;
