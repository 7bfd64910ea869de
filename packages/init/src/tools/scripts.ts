// Rewrites the command lines in package.json and nodemon.json.
import type { StringLiteral } from "@babel/types";
import type { ConfigFile } from "../edit/config-file.ts";
import { findCalls, rewriteCalls, type Call } from "../edit/shell.ts";
import { insertAt, type Splice } from "../edit/splice.ts";
import { nodesIn } from "../edit/syntax.ts";
import type { Project } from "../project.ts";
import { rewriteCommand } from "./commands.ts";

/** The strings under a key that are values, each with its nearest key. */
function linesUnder(file: ConfigFile, key: string): [string, StringLiteral][] {
  return file.valuesAt(key).flatMap((root): [string, StringLiteral][] => {
    if (root.type === "StringLiteral") return [[key, root]];
    if (root.type !== "ObjectExpression") return [];
    return root.properties.flatMap((property) => {
      if (property.type !== "ObjectProperty") return [];
      const strings = nodesIn(property.value).filter((node) => node.type === "StringLiteral");
      return strings.map((node): [string, StringLiteral] => [
        file.syntax.textOf(property.key).slice(1, -1),
        node,
      ]);
    });
  });
}

function rewriteLines(
  project: Project,
  name: string,
  keys: readonly string[],
  rewrite: (call: Call, line: string) => Splice[],
): boolean {
  const summaries: string[] = [];
  const edit = { summary: () => summaries, byHand: () => `Change its commands:\n${summaries.join("\n")}` };
  return project.editConfig(name, edit, (file) => {
    const splices = keys
      .flatMap((key) => linesUnder(file, key))
      .flatMap(([label, node]) => {
        const line = rewriteCalls(node.value, Object.keys(project.scripts), (call) =>
          rewrite(call, node.value),
        );
        if (line === node.value) return [];
        summaries.push(`${label}: ${line}`);
        return [file.replacing(node, line)];
      });
    file.apply(splices);
  });
}

export function setUpScripts(project: Project): void {
  const rewrite = (call: Call): Splice[] => rewriteCommand(call, project);
  rewriteLines(project, "package.json", ["scripts", "lint-staged"], rewrite);
  if (project.exists("nodemon.json")) rewriteLines(project, "nodemon.json", ["exec"], rewrite);

  for (const [name, line] of Object.entries(project.scripts)) {
    if (!/NODE_OPTIONS=["'][^"']*\b(ts-node\/|tsx\b)/.test(line)) continue;
    project.todo.add(
      `The script ${name} has a loader in NODE_OPTIONS. Put \`--import autoviv/register\` in its place.`,
    );
  }
  const start: unknown = JSON.parse(project.read("package.json")).scripts?.start;
  const isLoaded = typeof start === "string" && /autoviv(\/register| run)/.test(start);
  if (isLoaded && Object.hasOwn(Object(project.manifest.devDependencies), "autoviv")) {
    project.hints.add(
      'The start script now loads autoviv. If it runs where devDependencies are left out, move autoviv to "dependencies".',
    );
  }
}

/** Puts a type check before each build, for a tool whose own check was turned off. */
export function checkBefore(
  project: Project,
  tool: string,
  check: string,
  isBuild: (call: Call) => boolean,
): void {
  const isChecked = (line: string): boolean =>
    findCalls(line, []).some(({ name, args }) => name === "autoviv" && args[0]?.value === "check");
  rewriteLines(project, "package.json", ["scripts"], (call, line) =>
    isBuild(call) && !isChecked(line) ? [insertAt(call.start, `${check} && `)] : [],
  );
  if (!project.calls(/./).some(isBuild))
    project.todo.add(`${tool} no longer checks types. Run this before a build: ${check}`);
}
