// Reads the case files in test/conformance. Their format is in the README there.
import { readdirSync } from "node:fs";
import { readText } from "./read-text.js";

const folder = new URL("../conformance/", import.meta.url);

function parseCase(block) {
  const [heading, ...lines] = block.trimEnd().split("\n");
  const has = (option) => heading.includes(`[${option}]`);
  const error = lines.map((line) => /^!!> (\d+):(\d+) (\S+)/.exec(line)).find(Boolean);
  const extension = has("ts")
    ? has("jsx")
      ? "tsx"
      : "ts"
    : has("jsx")
      ? "jsx"
      : has("script")
        ? "cjs"
        : "js";
  return {
    name: heading,
    filename: `case.${extension}`,
    source: lines.filter((line) => !/^(-->|!!>)/.test(line)).join("\n") + "\n",
    script: has("script"),
    builtins: has("builtins"),
    unlowered: has("unlowered"),
    output: lines.filter((line) => line.startsWith("-->")).map((line) => line.slice(4)),
    error: error && { line: Number(error[1]), column: Number(error[2]), code: error[3] },
  };
}

const readCases = (isWanted) =>
  readdirSync(folder)
    .filter((file) => file.endsWith(".txt") && isWanted(file))
    .flatMap((file) => readText(new URL(file, folder)).split(/^=== /m).slice(1))
    .map(parseCase);

const compiled = readCases((file) => !file.startsWith("types"));

export const runCases = compiled.filter((testCase) => !testCase.error && !testCase.unlowered);
export const unloweredCases = compiled.filter((testCase) => testCase.unlowered);
export const errorCases = compiled.filter((testCase) => testCase.error);
export const typeCases = readCases((file) => file.startsWith("types"));

/** The numbers of the lines on which a type case wants an error. */
export const markedLines = (source) =>
  source.split("\n").flatMap((line, index) => (line.endsWith("// error") ? index + 1 : []));
