// The programs that run source files. Each gets autoviv's loader, in place of any that cannot read `#`.
import { hasFlag, optionValues, removeWord, replaceWords, type Call, type Word } from "../edit/shell.ts";
import { insertAt, type Splice } from "../edit/splice.ts";
import type { Project } from "../project.ts";
import type { Rewrite } from "./commands.ts";
import { callsEsbuild } from "./esbuild.ts";
import { readTsconfig } from "./tsconfig.ts";

const REGISTER = "autoviv/register";
const OTHER_LOADER =
  /^(ts-node\/(register|esm)(\/.*)?|tsx(\/(cjs|esm))?|esbuild-register|@swc-node\/register(\/.*)?)$/;
const LOADER_FLAG = /^(-r|--require|--import|--loader|--experimental-loader)$/;
const TAKES_VALUE =
  /^(-[rC]|--(require|import|loader|experimental-loader|conditions|env-file|watch-path|test-reporter(-destination)?|test-name-pattern))$/;
const TYPESCRIPT = /\.([cm]?ts|tsx)$/;
/** Folders of built code, and of the project's own tooling. */
const NOT_SOURCE = /^(dist|build|out|\.[^/]+|node_modules|scripts?|tools?)\//;

/** Babel's has autoviv's plugin. */
const hasLoader = (call: Call): boolean => hasFlag(call, /(autoviv|@babel)\/register/);

/** Node's own options, which end at the first operand. */
function splitAtOperand(args: readonly Word[]): [options: Word[], rest: Word[]] {
  let index = 0;
  while (args[index]?.value.startsWith("-")) index += TAKES_VALUE.test(args[index]!.value) ? 2 : 1;
  return [args.slice(0, index), args.slice(index)];
}

/** Takes out `-r ts-node/register`, `--import=tsx` and the like. */
function removeLoaders(options: readonly Word[]): Splice[] {
  return options.flatMap((word, index) => {
    const [flag = "", joined] = word.value.split("=");
    const words = joined === undefined ? options.slice(index, index + 2) : [word];
    return LOADER_FLAG.test(flag) && OTHER_LOADER.test(joined ?? words[1]?.value ?? "")
      ? words.map(removeWord)
      : [];
  });
}

function isSource(project: Project, call: Call, path: string): boolean {
  const name = project.nameOf(path);
  if (TYPESCRIPT.test(name)) return !callsEsbuild(project, name);
  const outDir = readTsconfig(project, "tsconfig.json")?.compilerOptions?.outDir;
  const outputs = [
    outDir ?? [],
    project.calls(/^babel$/).flatMap((each) => optionValues(each, /^(-d|--out-dir)$/)),
  ].flat();
  const isIgnored = project.mentions(
    ".gitignore",
    new RegExp(`^/?${name.split("/")[0]!.replace(/\W/g, "\\$&") || "\\."}/?\\s*$`, "m"),
  );
  const isBuilt =
    isIgnored || outputs.some((folder) => `${name}/`.startsWith(`${project.nameOf(String(folder))}/`));
  if (call.isElsewhere || isBuilt || NOT_SOURCE.test(`${name}/`) || callsEsbuild(project, name)) return false;
  if (name === "")
    return (
      typeof project.manifest.main !== "string" ||
      project.nameOf(project.manifest.main) === "" ||
      isSource(project, call, project.manifest.main)
    );
  return name.includes("*") || project.exists(name) || project.exists(`${name}.js`);
}

export const node: Rewrite = (call, project) => {
  const [options, [first, ...others]] = splitAtOperand(call.args);
  if (
    hasLoader(call) ||
    options.some(({ value }) => /^(-[epvc]|--(eval|print|version|check|run)(=.*)?)$/.test(value))
  )
    return [];
  const removals = removeLoaders(options);
  const isTest = options.some(({ value }) => value === "--test");
  const operands = [first ?? [], isTest ? others : []].flat().filter(({ value }) => !value.startsWith("-"));
  const runsSource =
    operands.length > 0 ? operands.some(({ value }) => isSource(project, call, value)) : isTest;
  // Jest loads tests by itself.
  const isNeeded = (runsSource || removals.length > 0) && !/(^|\/)jest(\.js)?$/.test(first?.value ?? "");
  return isNeeded ? [insertAt(call.program.end, ` --import ${REGISTER}`), ...removals] : [];
};

/** `tsx watch app.ts` becomes `autoviv run --watch app.ts`. With options, which are Node's, it becomes `node`. */
export const tsx: Rewrite = (call, project) => {
  const watch = call.args[0]?.value === "watch" ? call.args[0] : undefined;
  const [options, [file]] = splitAtOperand(call.args.slice(watch ? 1 : 0));
  if (hasLoader(call) || (file && callsEsbuild(project, project.nameOf(file.value)))) return [];
  const own = options.find(({ value }) =>
    /^(-[ep]|--(tsconfig|no-cache|clear-screen|ignore|include|exclude|eval|print))(=|$)/.test(value),
  );
  if (own) return byHand(project, call, own);
  const command = options.length === 0 ? "autoviv run" : `node --import ${REGISTER}`;
  return [replaceWords(call.program, watch ?? call.program, watch ? `${command} --watch` : command)];
};

export const tsNode: Rewrite = (call, project) => {
  const [options] = splitAtOperand(call.args);
  const other = options.find(
    ({ value }) =>
      !/^(-T|--(transpile-only|transpileOnly|esm|files|swc|require)|-r|tsconfig-paths\/register)$/.test(
        value,
      ),
  );
  if (project.has("ts-patch")) return [];
  if (other) return byHand(project, call, other);
  project.hints.add("Unlike ts-node, `autoviv run` does not check types. `autoviv check` does.");
  return [replaceWords(call.program, options.at(-1) ?? call.program, "autoviv run")];
};

export const nodemon: Rewrite = (call, project) => {
  const file = call.args.findLast(({ value }) => /\.[cm]?[jt]sx?$/.test(value))?.value;
  if (hasLoader(call) || project.mentions("nodemon.json", /"exec"/)) return [];
  // Left to itself, it runs TypeScript with ts-node.
  if (file && TYPESCRIPT.test(file)) return [insertAt(call.program.end, ' --exec "autoviv run"')];
  return isSource(project, call, file ?? ".") ? [insertAt(call.program.end, ` --import=${REGISTER}`)] : [];
};

/** Its config loads autoviv/register. */
export const mocha: Rewrite = (call) => removeLoaders(call.args);

function byHand(project: Project, { name }: Call, option: Word): Splice[] {
  project.todo.add(
    `A script runs ${name} with ${option.value}, which init cannot carry over. Use \`node --import ${REGISTER}\` in its place.`,
  );
  return [];
}
