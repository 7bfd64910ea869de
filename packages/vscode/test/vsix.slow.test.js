// The extension as it lies in the built .vsix, unpacked where no other copy of autoviv can be found.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import { Document, applyEdits } from "../../editor/test/support/document.js";
import { startServer } from "../../editor/test/support/tsserver.js";

const { resolve } = createRequire(import.meta.url);
const root = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-vsix-")));
const read = (path) => readFileSync(join(root, path), "utf8");
let manifest;

function write(path, content) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
  return join(root, path);
}

beforeAll(() => {
  const vsix = join(root, "autoviv.vsix");
  execFileSync(process.execPath, [resolve("../build.js"), vsix]);
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(vsix)))) write(path, bytes);
  manifest = JSON.parse(read("extension/package.json"));
});
afterAll(() => rmSync(root, { recursive: true }));

test("the package describes the extension and has the files that it names", () => {
  const description = read("extension.vsixmanifest");
  expect(description).toContain(
    `Id="autoviv" Version="${manifest.version}" Publisher="${manifest.publisher}"`,
  );
  for (const [, path] of description.matchAll(/Path="(.*?)"/g)) expect(read(path)).not.toBe("");
  expect(read("[Content_Types].xml")).toContain('Extension=".cjs"');
  expect(read(join("extension", manifest.main))).toContain("autoviv.languageServer");
  for (const name of ["@babel/parser", "vscode-languageclient"])
    expect(read("extension/LICENSE.txt")).toContain(name);
});

describe("the plugin", () => {
  /** With the flags that VS Code passes for an extension's plugins. */
  function start(version, ...flags) {
    const names = manifest.contributes.typescriptServerPlugins.map(({ name }) => name).join(",");
    const plugins = ["--globalPlugins", names, "--pluginProbeLocations", join(root, "extension")];
    const server = startServer(resolve(`${version}/lib/tsserver.js`), [...plugins, ...flags]);
    onTestFinished(() => server.stop());
    return server;
  }
  const options = { strict: true, lib: ["es2022"], target: "es2022", types: [], moduleDetection: "force" };
  const SOURCE = 'let m: Map<string, number[]> | undefined;\nfunction f() {\nm#[1]#.push( 2 );\n}\nm#["a"]#.';
  const open = (server, path, text = SOURCE) => Document.open(server, write(path, text), text);

  test("needs no configuration, and is loaded once where tsconfig.json names it too", async () => {
    const server = start("typescript-6");
    await server.request("compilerOptionsForInferredProjects", { options });
    const plugins = [{ name: "autoviv/editor", builtins: true }];
    write("bare/tsconfig.json", JSON.stringify({ compilerOptions: options }));
    write("named/tsconfig.json", JSON.stringify({ compilerOptions: { ...options, plugins } }));
    const untitled = {
      openFiles: [
        { file: "^/untitled/ts-nul-authority/Untitled-1", fileContent: SOURCE, scriptKindName: "TS" },
      ],
    };
    await server.request("updateOpen", untitled);
    const documents = [
      Object.assign(new Document(), { server, file: untitled.openFiles[0].file, text: SOURCE }),
    ];
    for (const folder of ["loose", "bare", "named"]) documents.push(await open(server, `${folder}/main.ts`));

    for (const document of documents) {
      expect(await document.errors(), document.file).toEqual([
        [5, "", 1003],
        [3, "1", 2345],
      ]);
      expect(await document.completions(SOURCE.length)).toContain("push");
    }
    await documents.at(-1).set("const n: string = insert(new Map<1, 2>(), 1, 2);");
    expect(await documents.at(-1).errors()).toEqual([[1, "n", 2322]]);
  });

  test("serves VS Code's syntax server", async () => {
    const document = await open(start("typescript", "--serverMode", "partialSemantic"), "loose/main.ts");
    const edits = await document.request("format", { line: 2, offset: 1, endLine: 4, endOffset: 2 });
    expect(applyEdits(SOURCE, edits)).toContain("{\n    m#[1]#.push(2);\n}");
    expect((await document.request("navtree")).childItems.map(({ text }) => text)).toEqual(["f", "m"]);
    expect((await document.at("quickinfo", "m‸#[1]")).documentation).toContain("new Map()");
  });
});

describe("the grammar", () => {
  const HOSTS = {
    "source.js": "javascript",
    "source.js.jsx": "jsx",
    "source.ts": "typescript",
    "source.tsx": "tsx",
  };
  let registry;

  beforeAll(async () => {
    await oniguruma.loadWASM(readFileSync(resolve("vscode-oniguruma/release/onig.wasm")));
    const [{ scopeName, path, injectTo }] = manifest.contributes.grammars;
    const hostFile = (scope) => new URL(`grammars/${HOSTS[scope]}.json`, import.meta.resolve("tm-grammars"));
    registry = new textmate.Registry({
      onigLib: Promise.resolve(oniguruma),
      getInjections: (scope) => (injectTo.includes(scope) ? [scopeName] : []),
      loadGrammar: async (scope) =>
        JSON.parse(
          readFileSync(scope === scopeName ? join(root, "extension", path) : hostFile(scope), "utf8"),
        ),
    });
  });

  /** In a sample, `♯` is a `#` that is the operator. */
  async function expectOperators(scope, sample) {
    const line = sample.replaceAll("♯", "#");
    const { tokens, ruleStack } = (await registry.loadGrammar(scope)).tokenizeLine(line, textmate.INITIAL);
    const marked = tokens.map(({ startIndex, endIndex, scopes }) =>
      scopes.includes("keyword.operator.new.autoviv") ? "♯" : line.slice(startIndex, endIndex),
    );
    expect.soft(marked.join("")).toBe(sample);
    expect.soft(ruleStack.depth, `nothing stays open after ${sample}`).toBe(1);
  }

  test.each(Object.keys(HOSTS))("colours the operator and no other # in %s", async (scope) => {
    const samples = [
      "index♯[word]♯.push(line); é♯++; f(m♯, (a.b)♯(init)♯[k]);",
      "class A { #p = 1; m() { this.#p♯[k] = #p in this; } }",
      `x♯ /= 2; y♯.n++; // a#[0]`,
      `f("a#[0]", 'b#.c', /a#[0]/, x♯); /* a#[0] */`,
      "f(`a#[0] ${m♯[`b#.c ${n♯[k]} d#`]} ${'e#.f'}`);",
    ];
    for (const sample of samples) await expectOperators(scope, sample);
  });

  test.each(["source.js", "source.js.jsx", "source.tsx"])("tells JSX text from code in %s", (scope) =>
    expectOperators(scope, 'f(<a href="b#" c={m♯[k]}>C# {xs.map((x) => <b>d#[0] {n♯[x]}</b>)}</a>);'),
  );
});
