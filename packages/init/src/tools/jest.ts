import type { Node } from "@babel/types";
import type { ConfigFile } from "../edit/config-file.ts";
import { insertAt, type Splice } from "../edit/splice.ts";
import { Unsafe } from "../edit/unsafe.ts";
import { printKey, printString } from "../edit/values.ts";
import type { Project } from "../project.ts";
import type { Tool } from "./tool.ts";

const JEST = /^jest(\.js)?$/;
const ENTRY = "autoviv/jest";

export const hasBabelConfig = (project: Project): boolean =>
  "babel" in project.manifest || project.names.some((name) => /^(babel\.config\.|\.babelrc)/.test(name));

/** `"@swc/jest"` becomes `["autoviv/jest", { transform: "@swc/jest" }]`, with its options if it has any. */
function handOver(file: ConfigFile, transform: Node): Splice[] {
  const { style } = file;
  const open = `[${printString(ENTRY, style)}, { ${printKey("transform", style)}: `;
  return [insertAt(transform.start!, open), insertAt(transform.end!, " }]")];
}

function setUpTransform(file: ConfigFile, project: Project): void {
  if (
    file.uses(ENTRY) ||
    file.uses("autoviv/babel") ||
    file.strings((text) => text.startsWith("ts-patch")).length > 0
  )
    return;
  if (file.valuesAt("projects").length > 0)
    throw new Unsafe("each of its `projects` has a transform of its own");

  const transforms = file
    .valuesAt("transform")
    .flatMap((node) => (node.type === "ObjectExpression" ? node.properties : []));
  const values = transforms.flatMap((property) =>
    property.type === "ObjectProperty" ? [property.value] : [],
  );
  const nameOf = (value: Node): string => {
    const name = value.type === "ArrayExpression" ? value.elements[0] : value;
    return name?.type === "StringLiteral" ? name.value : "";
  };
  const compilers = values.filter((value) =>
    /^(ts-jest|@swc\/jest|@swc-node\/jest|esbuild-jest|babel-jest)$/.test(nameOf(value)),
  );
  const usesBabel =
    compilers.length > 0
      ? compilers.every((value) => nameOf(value) === "babel-jest")
      : !/ts-jest/.test(file.textOfConfig);
  if (usesBabel && hasBabelConfig(project)) return;
  if (compilers.length > 0) {
    const isTsJest = (value: Node): boolean => nameOf(value) === "ts-jest";
    return file.apply(
      compilers.flatMap((value) =>
        isTsJest(value) ? [file.replacing(value, ENTRY)] : handOver(file, value),
      ),
    );
  }
  const presets = file.valuesAt("preset").map((node) => (node.type === "StringLiteral" ? node.value : "?"));
  if (presets.some((preset) => !preset.startsWith("ts-jest")))
    throw new Unsafe("its preset may have a transform that is needed");
  // The first pattern that matches wins, and a preset's come after the config's own.
  file.add({ path: ["transform", "\\.[cm]?[jt]sx?$"], value: ENTRY, first: true });
}

export const jest: Tool = {
  name: "Jest",
  command: JEST,
  files: /^jest(\.[\w-]+)?\.config(\.[\w-]+)?\.([cm]?[jt]s|json)$/,
  key: "jest",
  create: (project) =>
    project.calls(JEST).length > 0 && !hasBabelConfig(project) ? "jest.config.json" : undefined,
  edit: setUpTransform,
  byHand: [{ path: ["transform", "\\.[cm]?[jt]sx?$"], value: ENTRY }],
};
