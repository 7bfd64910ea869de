// The plugins in tsconfig.json: one for the editor, and one for the build if that is ts-patch's.
import { dirname } from "node:path";
import type { Node } from "@babel/types";
import type { ConfigFile } from "../edit/config-file.ts";
import { optionValues } from "../edit/shell.ts";
import { Unsafe } from "../edit/unsafe.ts";
import { entriesIn, type Value } from "../edit/values.ts";
import type { Project } from "../project.ts";
import { isSolution, readTsconfig, tsconfigOf, withReferences } from "./tsconfig.ts";
import { isTooOld } from "./typescript-version.ts";

const PATH = ["compilerOptions", "plugins"];
const EDITOR = { name: "autoviv/editor" };
const TRANSFORMER = { transform: "autoviv/tsc", transformProgram: true };
/** Where frameworks write configs of their own. */
const GENERATED = /(^|\/)\.(nuxt|svelte-kit|astro|next|react-router|wxt|output)\//;
/** Bases that are known to have no plugins, so need not be installed yet. */
const PLAIN_BASE = /^(@tsconfig\/(node|strictest|recommended|svelte)|@vue\/tsconfig|astro\/tsconfigs)/;

const basesOf = (file: ConfigFile): string[] =>
  file
    .valuesAt("extends")
    .flatMap((node): (Node | null)[] => (node.type === "ArrayExpression" ? node.elements : [node]))
    .flatMap((node) => (node?.type === "StringLiteral" ? [node.value] : []));

/** What a file with no `plugins` of its own gets from its bases. Undefined if that is a list which init edits. */
function inheritedPlugins(
  project: Project,
  name: string,
  file: ConfigFile,
  edited: readonly string[],
): Value[] | undefined {
  const bases = basesOf(file);
  const last = bases.at(-1)?.replace(/(\.json)?$/, ".json");
  if (last?.startsWith(".") && edited.includes(project.nameOf(dirname(name), last))) return undefined;
  const config = readTsconfig(project, name);
  const unknown = bases.find((base) => !GENERATED.test(base) && !PLAIN_BASE.test(base));
  if (!config && unknown) throw new Unsafe(`init cannot read ${unknown}, which it extends`);
  return [config?.compilerOptions?.plugins ?? []].flat() as Value[];
}

export function setUpTsconfigs(project: Project): void {
  if (isTooOld(project)) return;
  const isPatched = project.has("ts-patch");
  const wanted = isPatched ? [TRANSFORMER, EDITOR] : [EDITOR];
  // An editor opens only a tsconfig.json, but ts-patch reads whichever it is given.
  const given = project
    .calls(/^tsp?c$/)
    .flatMap((call) => (isPatched ? optionValues(call, /^(-p|--project)$/) : []));
  const roots = ["tsconfig.json", "jsconfig.json", ...given.map((path) => tsconfigOf(project, path))];
  const names = withReferences(project, roots).filter(
    (name) =>
      project.exists(name) &&
      project.owns(name) &&
      !GENERATED.test(name) &&
      !isSolution(readTsconfig(project, name)),
  );
  const edit = {
    summary: `added the ${isPatched ? "plugins for ts-patch and" : "plugin for"} the editor`,
    byHand: `Add to "plugins" in its "compilerOptions":\n${wanted.map((item) => JSON.stringify(item)).join(",\n")}`,
  };

  for (const name of names) {
    project.editConfig(name, edit, (file) => {
      // A list of its own hides the one that it extends, so it has to repeat that.
      const after = file.valuesAt(...PATH).length > 0 ? [] : inheritedPlugins(project, name, file, names);
      if (!after) return;
      const isListed = (entry: string): boolean => file.uses(entry) || entriesIn(after).includes(entry);
      for (const item of wanted) if (!entriesIn(item).some(isListed)) file.add({ path: PATH, item, after });
    });
  }
  project.hints.add("Your editor needs an extension or a setting: see docs/editor.md in autoviv's manual.");
}
