// Applies a row of the table of tools to a project.
import { basename, dirname } from "node:path";
import { ConfigFile, isScript, type Location } from "../edit/config-file.ts";
import { importLine } from "../edit/imports.ts";
import { Unsafe } from "../edit/unsafe.ts";
import { entriesIn, printValue, valueFrom, type Addition } from "../edit/values.ts";
import { addToYamlList } from "../edit/yaml-file.ts";
import { foldersUp, installedVersion } from "../folders.ts";
import { isBelow, type Project } from "../project.ts";
import { findConfigs } from "./find-configs.ts";
import type { Tool } from "./tool.ts";

const templateFor = (name: string): string =>
  isScript(name) ? `${name.endsWith(".cjs") ? "module.exports =" : "export default"} {};\n` : "{}\n";

const isYaml = (name: string, text: string): boolean =>
  /\.ya?ml$/.test(name) || (basename(name) === ".prettierrc" && !/^\s*(\{|\/[/*])/.test(text));

const entriesOf = (addition: Addition): string[] => entriesIn(valueFrom(addition, 0));

const withoutExtension = (path: string): string => path.replace(/\.[cm]?[jt]s$/, "");

/** The additions as they would stand in an empty config, for the user to merge. */
function linesToAdd(name: string, additions: readonly Addition[], isCommonJs: boolean): string {
  if (/\.(toml|ya?ml)$/.test(name)) {
    const sign = name.endsWith(".toml") ? " =" : ":";
    return additions.map((addition) => `${addition.path[0]}${sign} ["${entriesOf(addition)[0]}"]`).join("\n");
  }
  const emptyName = isScript(name) ? `config.${isCommonJs ? "cjs" : "mjs"}` : "config.json";
  const file = new ConfigFile(emptyName, templateFor(emptyName));
  const [first] = additions;
  if (first && first.path.length === 0 && "item" in first) {
    const item = `${printValue(first.item, file.style)}, // last in the list of configs`;
    return `${importLine(entriesOf(first)[0]!, file.style, isCommonJs)}\n${item}`;
  }
  for (const addition of additions) file.add(addition);
  return file.text.replace(/^(export default |module\.exports = )?\{\n|^\};?\n|^ {2}|^\n/gm, "").trimEnd();
}

/** A config above the package serves others too, and would break for all of them if it could not load autoviv. */
function refuseIfShared(project: Project, name: string): void {
  if (project.owns(name)) return;
  const folder = dirname(project.path(name));
  const isInWorkspace = project.workspace !== undefined && foldersUp(folder).includes(project.workspace);
  if (!isInWorkspace) throw new Unsafe("it is outside this package");
  if (!installedVersion("autoviv", folder)) throw new Unsafe(`autoviv is not installed in ${dirname(name)}`);
}

function withAdditions(
  project: Project,
  tool: Tool,
  additions: readonly Addition[],
  name: string,
  text: string,
  location: Location,
): string {
  const [entry = ""] = additions.flatMap(entriesOf);
  if (name.endsWith(".toml")) {
    if (!text.includes(entry)) throw new Unsafe("init does not edit TOML");
    return text;
  }
  if (isYaml(name, text)) return addToYamlList(text, additions[0]!.path[0]!, entry, tool.replaces);

  const file = new ConfigFile(name, text, location);
  tool.edit?.(file, project);
  file.apply(
    file.strings((each) => tool.replaces?.test(each) ?? false).map((node) => file.replacing(node, entry)),
  );
  const isSetUp = (addition: Addition): boolean =>
    [...entriesOf(addition), tool.alternative].some((each) => each && file.uses(each));
  for (const addition of additions.filter((each) => !isSetUp(each))) file.add(addition);
  return file.text;
}

function editConfig(project: Project, tool: Tool, name: string, configs: readonly string[]): void {
  const additions = typeof tool.additions === "function" ? tool.additions(project) : (tool.additions ?? []);
  const key = basename(name) === "package.json" ? tool.key : undefined;
  const isCovered = (module: string): boolean =>
    module.startsWith(".") &&
    configs.map(withoutExtension).includes(withoutExtension(project.nameOf(dirname(name), module)));
  const byHand = (): string => {
    const isCommonJs =
      name.endsWith(".cjs") || project.mentions(name, /^\s*module\.exports\b|\brequire\(["']esbuild/m);
    return `For ${tool.name}, add${key ? ` under "${key}"` : ""}:\n${linesToAdd(name, tool.byHand ?? additions, isCommonJs)}`;
  };
  project.edit(name, { summary: `set up ${tool.name}`, byHand, template: templateFor(name) }, (text) => {
    const result = withAdditions(project, tool, additions, name, text, { key, isCovered, find: tool.find });
    if (result !== text) refuseIfShared(project, name);
    return result;
  });
}

export function setUpTool(project: Project, tool: Tool): void {
  const configs = findConfigs(project, tool);
  const isRun = tool.command !== undefined && project.calls(tool.command).length > 0;
  if (!isRun && tool.driver && project.exists(tool.driver)) return;
  if (configs.length === 0 && !isRun && !tool.packages?.some((name) => name in project.dependencies)) return;
  if (tool.needs && isBelow(project.versionOf(tool.needs[0]), tool.needs[1])) {
    project.unsupported.add(`${tool.name} before ${tool.needs[1]}: update it, and run init again.`);
    return;
  }
  if (tool.additions || tool.edit) for (const name of configs) editConfig(project, tool, name, configs);
  tool.finish?.(project, configs);
}
