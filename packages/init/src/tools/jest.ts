import type { Node } from "@babel/types";
import type { ConfigFile } from "../edit/config-file.ts";
import { insertAt, type Splice } from "../edit/splice.ts";
import { Unsafe } from "../edit/unsafe.ts";
import { printKey, printString } from "../edit/values.ts";
import type { Project } from "../project.ts";
import type { Tool } from "./tool.ts";
import { readTsconfig } from "./tsconfig.ts";

const JEST = /^jest(\.js)?$/;
const ENTRY = "autoviv/jest";
const EVERY_SCRIPT = { path: ["transform", "\\.[cm]?[jt]sx?$"], value: ENTRY };
const COMPILER = /^(ts-jest|@swc\/jest|@swc-node\/jest|esbuild-jest|babel-jest)$/;
const NO_TYPE_CHECK = "Unlike ts-jest, autoviv/jest does not check types. `autoviv check` does.";

export const hasBabelConfig = (project: Project): boolean =>
  "babel" in project.manifest || project.names.some((name) => /^(babel\.config\.|\.babelrc)/.test(name));

function nameOf(transform: Node): string {
  const name = transform.type === "ArrayExpression" ? transform.elements[0] : transform;
  return name?.type === "StringLiteral" ? name.value : "";
}

/** `"@swc/jest"` becomes `["autoviv/jest", { transform: "@swc/jest" }]`, with its options if it has any. */
function handOver({ style }: ConfigFile, transform: Node): Splice[] {
  const open = `[${printString(ENTRY, style)}, { ${printKey("transform", style)}: `;
  return [insertAt(transform.start!, open), insertAt(transform.end!, " }]")];
}

/** Where ts-jest checks types it reads files from disk, so it has to go. */
function forTsJest(file: ConfigFile, project: Project, transform: Node): Splice[] {
  const text = file.syntax.textOf(transform);
  const isIsolated =
    !/tsconfig/.test(text) && readTsconfig(project, "tsconfig.json")?.compilerOptions?.isolatedModules;
  if (isIsolated || /isolatedModules\W+true/.test(text)) return handOver(file, transform);
  if (/astTransformers|babelConfig|compiler|tsconfig|stringify/.test(text)) {
    throw new Unsafe("ts-jest checks types there, and has options that would be lost without it");
  }
  project.hints.add(NO_TYPE_CHECK);
  return [file.replacing(transform, ENTRY)];
}

function setUpTransform(file: ConfigFile, project: Project): void {
  const isPatched = file.strings((text) => text.startsWith("ts-patch")).length > 0;
  if (isPatched || file.uses(ENTRY) || file.uses("autoviv/babel")) return;
  if (file.valuesAt("projects").length > 0)
    throw new Unsafe("each of its `projects` has a transform of its own");

  const compilers = file
    .valuesAt("transform")
    .flatMap((node) => (node.type === "ObjectExpression" ? node.properties : []))
    .flatMap((property) => (property.type === "ObjectProperty" ? [property.value] : []))
    .filter((value) => COMPILER.test(nameOf(value)));
  const namesTsJest = /ts-jest/.test(file.textOfConfig);
  if (!namesTsJest && hasBabelConfig(project) && compilers.every((each) => nameOf(each) === "babel-jest"))
    return;
  if (compilers.length > 0) {
    file.apply(
      compilers.flatMap((each) =>
        nameOf(each) === "ts-jest" ? forTsJest(file, project, each) : handOver(file, each),
      ),
    );
  }
  const presets = file.valuesAt("preset").map(nameOf);
  if (compilers.some((each) => nameOf(each) !== "babel-jest") || (compilers.length > 0 && !namesTsJest))
    return;
  if (presets.some((preset) => !preset.startsWith("ts-jest")))
    throw new Unsafe("its preset may have a transform that is needed");

  // The first pattern that matches wins, and a preset's come after the config's own.
  const addition = { ...EVERY_SCRIPT, first: true };
  // That holds too for the patterns of a spread, so there is no need to see into it.
  const objects = file.valuesAt("transform").filter((node) => node.type === "ObjectExpression");
  if (objects.length === 0) file.add(addition);
  else file.apply(objects.flatMap((object) => file.splicesFor({ object, depth: 1 }, addition)));
  if (namesTsJest) project.hints.add(NO_TYPE_CHECK);
}

export const jest: Tool = {
  name: "Jest",
  command: JEST,
  files: /^jest(\.[\w-]+)?\.config(\.[\w-]+)?\.([cm]?[jt]s|json)$/,
  key: "jest",
  create: (project) =>
    project.calls(JEST).length > 0 && !hasBabelConfig(project) ? "jest.config.json" : undefined,
  edit: setUpTransform,
  byHand: [EVERY_SCRIPT],
};
