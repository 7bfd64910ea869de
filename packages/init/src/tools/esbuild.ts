// esbuild has no config: a script calls it.
import type { Node } from "@babel/types";
import { calleeName } from "../edit/follow.ts";
import type { Syntax } from "../edit/syntax.ts";
import { Unsafe } from "../edit/unsafe.ts";
import type { Project } from "../project.ts";
import { plugin, type Tool } from "./tool.ts";

export const callsEsbuild = (project: Project, name: string): boolean =>
  project.owns(name) && project.mentions(name, /(from|require\(|import\()\s*["']esbuild["']/);

function findOptions(syntax: Syntax): Node[] {
  const calls = syntax.nodes
    .filter((node) => node.type === "CallExpression")
    .filter(({ callee }) => syntax.moduleOf(callee) === "esbuild");
  if (calls.some((call) => calleeName(call) === "buildSync"))
    throw new Unsafe("`buildSync` takes no plugins: call `build`");
  return calls
    .filter((call) => /^(build|context)$/.test(calleeName(call)))
    .flatMap((call) => call.arguments.slice(0, 1));
}

export const esbuild: Tool = {
  name: "esbuild",
  callers(project) {
    const operands = project
      .calls(/^(node|tsx|ts-node|bun|autoviv)$/)
      .flatMap(({ args }) => args.map(({ value }) => project.nameOf(value)));
    const names = [...project.names.filter((name) => name.startsWith("esbuild.")), ...operands];
    return names.filter((name) => /\.[cm]?[jt]s$/.test(name) && callsEsbuild(project, name));
  },
  find: findOptions,
  // It lets only the first plugin that wants a file load it.
  additions: [{ path: ["plugins"], item: plugin("autoviv/esbuild"), first: true }],
};
