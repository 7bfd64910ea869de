// ts-loader's type check reads files from disk, so `autoviv check` takes that job over.
import type { ConfigFile } from "../edit/config-file.ts";
import { hasFlag } from "../edit/shell.ts";
import type { Splice } from "../edit/splice.ts";
import type { Project } from "../project.ts";
import { checkBefore } from "./scripts.ts";
import type { Tool } from "./tool.ts";

const TRANSPILES = /transpileOnly\W+true/;

export function transpileOnly(file: ConfigFile, project: Project): void {
  if (project.has("ts-patch") || TRANSPILES.test(file.text)) return;
  const { follower, syntax } = file;
  const addition = { path: ["options", "transpileOnly"], value: true };
  const splices = file
    .strings((text) => text === "ts-loader")
    .flatMap((name): Splice[] => {
      const holder = syntax.nodes.find((node) => Object.values(node).flat().includes(name))!;
      const key =
        holder.type === "ObjectProperty" ? syntax.textOf(holder.key).replace(/["']/g, "") : undefined;
      if (key === "use" || holder.type === "ArrayExpression") {
        return [file.replacing(name, { loader: "ts-loader", options: { transpileOnly: true } })];
      }
      if (key !== "loader") throw follower.lost(holder);
      const rule = syntax.nodes
        .filter((node) => node.type === "ObjectExpression")
        .find(({ properties }) => properties.some((each) => each === holder))!;
      return follower.placesOf(rule, addition.path).flatMap((place) => file.splicesFor(place, addition));
    });
  file.apply(splices);
}

export const checkAfterTsLoader =
  (command: RegExp): Tool["finish"] =>
  (project, configs) => {
    if (configs.some((name) => project.mentions(name, /fork-ts-checker|ts-checker-rspack/))) {
      project.unsupported.add(
        "The bundler's type-checking plugin: it reads files from disk. Take it out, and run `autoviv check`.",
      );
    }
    if (!configs.some((name) => project.gained(name, TRANSPILES))) return;
    checkBefore(
      project,
      "ts-loader",
      "autoviv check",
      (call) => command.test(call.name) && !hasFlag(call, /^(serve|watch|--watch|-w)$/),
    );
  };
