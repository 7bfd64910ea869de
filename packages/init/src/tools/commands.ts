// What becomes of each program that a script runs.
import { hasFlag, optionValues, removeWord, replaceWords, type Call } from "../edit/shell.ts";
import type { Splice } from "../edit/splice.ts";
import type { Project } from "../project.ts";
import { mocha, node, nodemon, tsNode, tsx } from "./runners.ts";
import { isSolution, readTsconfig, tsconfigOf, withReferences } from "./tsconfig.ts";
import { isTooOld } from "./typescript-version.ts";

export type Rewrite = (call: Call, project: Project) => Splice[];

/** With these, tsc reads no source. */
const READS_NO_SOURCE = /^--?(init|showConfig|v|version|h|help|all|clean)$/i;

/** `tsc --noEmit` becomes `autoviv check`, and so does a `tsc` whose projects emit nothing. Any other is `autoviv build`. */
const tsc: Rewrite = (call, project) => {
  const isBuild = hasFlag(call, /^--?b(uild)?$/i);
  const args = call.args.map(({ value }) => value).filter((value) => !(isBuild && value === "-v"));
  if (args.some((value) => READS_NO_SOURCE.test(value)) || isTooOld(project)) return [];
  // A patched tsc reads `#` itself, and runs the project's other transformers too.
  if (project.calls(/^ts-patch$/).length > 0) return [];
  if (project.has("ts-patch")) return [replaceWords(call.program, call.program, "tspc")];

  const flag = call.args.findIndex(({ value }) => /^--?noEmit$/i.test(value));
  const given =
    flag < 0 ? undefined : (/^(true|false)$/.exec(call.args[flag + 1]?.value ?? "")?.[0] ?? "bare");
  if (given === "bare")
    return [replaceWords(call.program, call.program, "autoviv check"), removeWord(call.args[flag]!)];

  const paths = isBuild
    ? args.filter((value) => !value.startsWith("-"))
    : optionValues(call, /^--?p(roject)?$/i);
  const roots = (paths.length > 0 ? paths : ["."]).map((path) => tsconfigOf(project, path));
  const configs = (isBuild ? withReferences(project, roots) : roots).map((name) =>
    readTsconfig(project, name),
  );
  const isInDoubt =
    given !== undefined || call.isElsewhere || args.some((value) => /\.[cm]?tsx?$/.test(value));
  const emitsNothing =
    !isInDoubt &&
    configs.every((config) => config?.compilerOptions?.noEmit || (isBuild && isSolution(config)));
  return [replaceWords(call.program, call.program, emitsNothing ? "autoviv check" : "autoviv build")];
};

/** `vue-tsc -b` becomes `autoviv exec vue-tsc -b`. */
const exec =
  (subcommand?: RegExp): Rewrite =>
  ({ name, program, args }) =>
    !subcommand || subcommand.test(args[0]?.value ?? "")
      ? [replaceWords(program, program, `autoviv exec ${name}`)]
      : [];

/** `autoviv exec` changes TypeScript as the tool loads it, which it cannot do to one that runs outside Node. */
const checker =
  (subcommand?: RegExp): Rewrite =>
  (call, project) => {
    const splices = exec(subcommand)(call, project);
    if (splices.length === 0 || !project.versionOf("typescript")?.startsWith("7.")) return splices;
    return cannot("on TypeScript 7, which runs outside Node. Move typescript to 6, and run init again.")(
      call,
      project,
    );
  };

const cannot =
  (reason: string): Rewrite =>
  ({ name }, project) => (project.unsupported.add(`${name}: ${reason}`), []);

const unknown: Rewrite = ({ name }, project) => {
  project.todo.add(
    `${name}: init does not know it. If it reads files with #, give it one of the plugins in docs/setup.md.`,
  );
  return [];
};

const OWN_PARSER = "it parses sources itself, and autoviv has no plugin for it.";

const COMMANDS: Readonly<Record<string, Rewrite>> = {
  tsc,
  "vue-tsc": checker(),
  "svelte-check": checker(),
  nuxt: checker(/^typecheck$/),
  nuxi: checker(/^typecheck$/),
  astro: checker(/^check$/),
  nest: checker(/^(build|start)$/),
  oxlint: exec(),
  oxfmt: exec(),
  biome: exec(/^(check|ci|format|lint)$/),
  node,
  nodemon,
  tsx,
  "ts-node": tsNode,
  "ts-node-esm": tsNode,
  mocha,
  esbuild: cannot(
    "the command takes no plugins. Call its `build` function from a script, and run init again.",
  ),
  tsgo: cannot("the preview has no stable API. Install typescript 7.1, call tsc, and run init again."),
  "tsc-watch": cannot("it starts plain tsc. Use `autoviv build --watch`."),
  "ts-node-dev": cannot("it compiles with plain TypeScript. Use `autoviv run --watch`."),
  tsnd: cannot("it compiles with plain TypeScript. Use `autoviv run --watch`."),

  "react-scripts": cannot("it lets no plugin into its Babel or webpack config."),
  ...Object.fromEntries(
    [
      "ava",
      "cypress",
      "electron-vite",
      "gatsby",
      "jasmine",
      "rsbuild",
      "rslib",
      "tap",
      "unbuild",
      "uvu",
      "vue-cli-service",
      "wrangler",
    ].map((name) => [name, unknown]),
  ),
  ...Object.fromEntries(
    ["parcel", "swc", "deno", "dprint", "standard", "xo", "typedoc", "knip"].map((name) => [
      name,
      cannot(OWN_PARSER),
    ]),
  ),
};

export const rewriteCommand: Rewrite = (call, project) =>
  Object.hasOwn(COMMANDS, call.name) ? COMMANDS[call.name]!(call, project) : [];
