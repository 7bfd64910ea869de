import { isFunction } from "@autoviv/compiler";
import type { ConfigFile } from "../edit/config-file.ts";
import { hasFlag } from "../edit/shell.ts";
import { indentAt, insertAt } from "../edit/splice.ts";
import { Imported, type Addition } from "../edit/values.ts";
import { isBelow, type Project } from "../project.ts";
import { checkBefore } from "./scripts.ts";
import type { Tool } from "./tool.ts";

const NEXT = /^next$/;
const IGNORES_ERRORS = /ignoreBuildErrors\W+true/;

const TURBOPACK: Addition = {
  path: ["turbopack", "rules", "*.{js,jsx,mjs,ts,tsx}"],
  value: { condition: { not: "foreign" }, loaders: ["autoviv/loader"] },
};
const WEBPACK: Addition = {
  path: ["webpack"],
  value: new Imported("autoviv/webpack", (name, { indent, semicolon }) =>
    [
      "(config) => {",
      `${indent}config.plugins.push(${name}())${semicolon}`,
      `${indent}return config${semicolon}`,
      "}",
    ].join("\n"),
  ),
};
/** Its own type check reads `#` with plain TypeScript. */
const NO_TYPE_CHECK: Addition = { path: ["typescript", "ignoreBuildErrors"], value: true };

const defaultsToWebpack = (project: Project): boolean => isBelow(project.versionOf("next"), "16.0");
const usesWebpack = (project: Project): boolean =>
  defaultsToWebpack(project) || project.calls(NEXT).some((call) => hasFlag(call, /^--webpack$/));

/** `webpack(config) { … }` becomes `webpack(config) { config.plugins.push(autoviv()); … }`. */
function joinWebpackHook(file: ConfigFile, project: Project): void {
  if (!usesWebpack(project) || file.uses("autoviv/webpack")) return;
  const { style, syntax, follower } = file;
  const splices = [...new Set(file.valuesAt("webpack"))].map((hook) => {
    const [config] = isFunction(hook) ? hook.params : [];
    const first = isFunction(hook) && hook.body.type === "BlockStatement" ? hook.body.body[0] : undefined;
    if (config?.type !== "Identifier" || !first) throw follower.lost(hook);
    const statement = `${config.name}.plugins.push(${style.nameOf("autoviv/webpack")}())${style.semicolon}`;
    return insertAt(first.start!, `${statement}\n${indentAt(syntax.source, first.start!)}`);
  });
  file.apply(splices);
}

export const next: Tool = {
  name: "Next.js",
  command: NEXT,
  files: /^next\.config\.[cm]?[jt]s$/,
  create: (project) => (project.calls(NEXT).length > 0 ? "next.config.mjs" : undefined),
  edit: joinWebpackHook,
  additions: (project) => [
    ...(defaultsToWebpack(project) ? [] : [TURBOPACK]),
    ...(usesWebpack(project) ? [WEBPACK] : []),
    ...(project.exists("tsconfig.json") ? [NO_TYPE_CHECK] : []),
  ],
  finish(project, configs) {
    if (defaultsToWebpack(project) && project.calls(NEXT).some((call) => hasFlag(call, /^--turbo(pack)?$/))) {
      project.unsupported.add(
        "Turbopack before Next.js 16: its rules cannot leave out installed packages. Drop --turbopack, or update.",
      );
    }
    project.hints.add(
      "Next.js parses pages, layouts and route handlers itself. Keep # in the components and modules that they import.",
    );
    if (!configs.some((name) => project.gained(name, IGNORES_ERRORS))) return;
    const typegen = isBelow(project.versionOf("next"), "15.5") ? "" : "next typegen && ";
    checkBefore(
      project,
      "Next.js",
      `${typegen}autoviv check`,
      ({ name, args }) => name === "next" && args[0]?.value === "build",
    );
  },
};
