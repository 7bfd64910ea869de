import js from "@eslint/js";
import { createProgram } from "@typescript-eslint/parser";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import autoviv from "../../../dist/eslint.mjs";
import { createProject, installed } from "../../../test/support/project.js";
import { marked } from "./lint.js";

const compilerOptions = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "nodenext",
  types: [],
  noEmit: true,
};

// Each type here is inferred through an operator, so it is lost if the file is read raw or blanked.
const store = `
let jobs: Map<string, Promise<number>[]> | undefined;
let names: Map<number, string> | undefined;
export const jobsOf = (key: string) => jobs#[key]#([]);
export const firstJob = (key: string) => jobs#[key]?.[0];
export const nameOf = (id: number) => names#[id];
export const allNames = () => names#;
`;

const correct = `
import { append } from "autoviv";
import { jobsOf } from "./store.js";

interface Config { server?: { port?: number; tags?: string[] } }

export class Graph {
  private edges?: Map<string, Set<string>>;
  private readonly weights = new Map<string, number>();
  #visits?: number;

  link(from: string, to: string): number {
    this.edges#[from]#.add(to);
    this.weights#[from] += 2;
    this.#visits#++;
    return this.edges.size;
  }
}

export async function run(key: string, config: Config, loose: unknown): Promise<string> {
  let cache: Map<string, Promise<string>> | undefined;
  let sales: Map<number, Map<string, number>> | undefined;
  let stats: Map<string, { hits?: number; list?: number[] }> | undefined;
  let handlers: Map<string, (value: number) => string> | undefined;
  let anything: Map<string, unknown> | undefined;
  let total: number | undefined;
  let text: string | undefined;

  config.server#.port = 8080;
  config.server#.tags#.push(key);
  sales#[2024]#[key] = 1;
  sales#[2024]#[key] *= 2;
  sales#[2025] ??= new Map<string, number>();
  stats#[key]#.hits++;
  stats#[key]#.list#.push(sales#[2024]#[key] ?? 0);
  [sales#[1]#["a"], sales#[1]#["b"]] = [1, 2];
  for (sales#[2]#[key] of [1]) total# += 1;
  total# += await Promise.all(jobsOf(key)).then((all) => all.length);
  text# += key;
  handlers#[key] = (value) => value.toFixed();
  anything#[key] = JSON.parse(key);
  anything#["loose"] = loose;
  (loose as Map<string, number> | undefined)#[key] = 1;
  cache#["ready"] = Promise.resolve(key);
  if (delete stats#[key]) append(sales#[3]#, ["a", 1]);
  if (stats#[key]?.hits === undefined) return handlers#[key]#(String)(total);
  return (await cache#[key]#(Promise.resolve(text))).toUpperCase();
}
`;

const mistaken = `
let pending: Map<string, Promise<void>> | undefined, lists: Map<string, string[]> | undefined;
let callbacks: Map<string, () => void> | undefined;
export async function run(key: string) {
  pending#[key]#(Promise.resolve());
  pending#[key]?.then(() => 1);
  await lists#[key];
  lists#[key]#.push(JSON.parse(key));
  lists#[key] = JSON.parse(key);
  callbacks#[key] = async () => { await run(key); };
  if (lists#[key]#([])) lists#[key as string]#.push("");
}
`;

const importer = `
import { allNames, firstJob, nameOf } from "./store.js";
firstJob("a");
export const length = nameOf(1)?.length;
export const size = allNames()?.size;
`;

const files = {
  "package.json": { type: "module" },
  "tsconfig.json": { compilerOptions },
  "store.ts": store,
  "correct.ts": correct,
  "importer.ts": importer,
  "mistaken.ts": mistaken,
};

const expected = {
  "correct.ts": [],
  "importer.ts": ['no-floating-promises: firstJob("a");', "no-unnecessary-condition: ?."],
  "mistaken.ts": [
    "no-floating-promises: pending#[key]#(Promise.resolve());",
    "no-floating-promises: pending#[key]?.then(() => 1);",
    "await-thenable: await lists#[key]",
    "no-unsafe-argument: JSON.parse(key)",
    "no-unsafe-assignment: lists#[key] = JSON.parse(key)",
    "no-misused-promises: async () => { await run(key); }",
    "no-unnecessary-condition: lists#[key]#([])",
    "no-unnecessary-type-assertion: key as string",
  ],
  "store.ts": [],
};

const shortReports = (source, { messages }) =>
  marked(source, messages).map((report) => report.replace("@typescript-eslint/", ""));

function createESLint(project, parserOptions, { config = autoviv.configs.recommended, fix } = {}) {
  const overrideConfig = [
    config,
    js.configs.recommended,
    ...typescript.configs.strictTypeChecked,
    ...typescript.configs.stylisticTypeChecked,
    {
      languageOptions: { parserOptions: { ...parserOptions, tsconfigRootDir: project.root } },
      rules: { "@typescript-eslint/prefer-readonly": "error" },
    },
  ];
  return new ESLint({ cwd: project.root, overrideConfigFile: true, overrideConfig, fix });
}

function createLinter(project, ...settings) {
  const eslint = createESLint(project, ...settings);
  return async (filePath, source = project.read(filePath)) =>
    shortReports(source, (await eslint.lintText(source, { filePath }))[0]);
}

// As in an editor, where typescript-eslint keeps its programs up to date.
const live = { disallowAutomaticSingleRunInference: true };

test.each([{ projectService: true }, { project: true }])(
  "with %j, rules see the types that tsc sees, and follow edits",
  async (parserOptions) => {
    const lint = createLinter(createProject(files), { ...parserOptions, ...live });
    expect(await lint("importer.ts")).toEqual(expected["importer.ts"]);
    for (const [name, reports] of Object.entries(expected)) expect(await lint(name), name).toEqual(reports);

    await lint("store.ts", store.replace("=> names#;", "=> names ;"));
    expect(await lint("importer.ts")).toEqual([expected["importer.ts"][0]]);
    await lint("store.ts", store);
    expect(await lint("importer.ts")).toEqual(expected["importer.ts"]);
  },
);

// Gives typescript-eslint another TypeScript than the one that autoviv would find, as a monorepo may.
const useTypeScript = (name) => `
  const Module = require("node:module");
  const resolve = Module._resolveFilename;
  Module._resolveFilename = (request, parent, ...rest) => {
    const isRedirected = !parent?.filename?.includes("/node_modules/autoviv/");
    return resolve(isRedirected ? request.replace(/^typescript(?=$|\\/)/, "${name}") : request, parent, ...rest);
  };`;

test.each([
  [{ projectService: true }, "typescript-6"],
  [{ project: true }, "typescript-5.4"],
])("with %j and %s, the command line reports the same in a single run", (parserOptions, version) => {
  const config = `
    import autoviv from "autoviv/eslint";
    import typescript from "typescript-eslint";
    const languageOptions = { parserOptions: ${JSON.stringify(parserOptions)} };
    export default [...typescript.configs.strictTypeChecked, { languageOptions }, autoviv.configs.recommended];`;
  const project = createProject({
    ...files,
    "eslint.config.js": config,
    "redirect.cjs": useTypeScript(version),
  });
  const names = Object.keys(expected);
  const command = ["--require=./redirect.cjs", installed("eslint/bin/eslint.js"), "--format=json", ...names];
  const { stdout, stderr } = project.node(command, { env: { CI: "true" } });
  expect(stderr).toBe("");
  const reports = JSON.parse(stdout).map((result, index) => shortReports(files[names[index]], result));
  expect(reports).toEqual(Object.values(expected));
});

test("type-aware fixes keep the operators", async () => {
  const before = `
    declare let m: Map<string, { list?: string[] }> | undefined;
    export const a = m && m#["a"], b = m#["a"]#({})!.list#([]) as string[], c = m#["b"]#({})["list"];`;
  const project = createProject({ "tsconfig.json": { compilerOptions }, "a.ts": before });
  const [{ output }] = await createESLint(project, { project: true, ...live }, { fix: true }).lintFiles(
    "a.ts",
  );
  expect(output).toBe(before.replace("!", "").replace(" as string[]", "").replace('["list"]', ".list"));
});

test("a program of the user's own is enough", async () => {
  const project = createProject(files);
  const lint = createLinter(project, { programs: [createProgram(project.path("tsconfig.json"))] });
  for (const [name, reports] of Object.entries(expected)) expect(await lint(name), name).toEqual(reports);
});

test("with `builtins`, the macros have their types", async () => {
  const source = 'export const size = insert(new Map<string, number>(), "a", 1)?.size;';
  const project = createProject({ "tsconfig.json": { compilerOptions }, "a.ts": source });
  const lint = createLinter(project, { project: true, ...live }, { config: autoviv.configs.builtins });
  expect(await lint("a.ts")).toEqual(["no-unnecessary-condition: ?."]);
});

test("the project service reads the operators of a referenced project", async () => {
  const project = createProject({
    "lib/tsconfig.json": {
      compilerOptions: { ...compilerOptions, composite: true, noEmit: false, outDir: "out" },
    },
    "lib/store.ts": store,
    "app/tsconfig.json": { compilerOptions, references: [{ path: "../lib" }] },
    "app/importer.ts": importer.replace("./store", "../lib/store"),
  });
  expect(await createLinter(project, { projectService: true, ...live })("app/importer.ts")).toEqual(
    expected["importer.ts"],
  );
});
