// How the plugin lives in tsserver: beside projects that lack it, and through changes of tsconfig.json.
import { describe, expect, test } from "vitest";
import { typeCases } from "../../../test/support/cases.js";
import { textOf } from "./support/document.js";
import { tsconfig, useWorkspace } from "./support/workspace.js";

const PLAIN = `// A # in text, as in a#[0], is no operator.
export class Counter {
  #count = 0;
  link = "page#" + \`\${this.#count}#\`;
  add(step: number) { this.#count += step; return /a#/.test(this.link) ? step.nope : this.# }
}
`;

const LIBRARY = `export let table: Map<string, number> | undefined;
table#["a"]++; export function total() { return table#["a"] ?? 0; }
`;

const CASES = typeCases
  .filter(({ builtins }) => !builtins)
  .map(({ source }, index) => [`agree/case${index}.ts`, source]);

const plugins = (builtins) => tsconfig({ plugins: [{ name: "autoviv/editor", builtins }] });

describe("projects", () => {
  const workspace = useWorkspace("typescript", {
    "with/tsconfig.json": tsconfig(),
    "with/plain.ts": PLAIN,
    "without/tsconfig.json": tsconfig({ plugins: [] }),
    "without/plain.ts": PLAIN,
    "without/main.ts": 'export * from "../library/index";',
    "library/tsconfig.json": tsconfig({ composite: true, noEmit: false }),
    "library/index.ts": LIBRARY,
    "app/tsconfig.json": { ...tsconfig(), references: [{ path: "../library" }] },
    "app/main.ts":
      'import { total } from "../library/index";\nlet seen: Set<number> | undefined;\nseen#.add(total());\n',
    "settings/tsconfig.json": plugins(false),
    "settings/main.ts": 'let m: Map<string, number> | undefined;\nm#["a"] = 1; m = append(m, ["b", 2]);\n',
    "emit/tsconfig.json": { ...tsconfig({ noEmit: false, outDir: "out" }), compileOnSave: true },
    "emit/main.ts": LIBRARY,
    "agree/tsconfig.json": tsconfig(),
    ...Object.fromEntries(CASES),
  });

  test("a file without sugar gets the same answers as without the plugin", async () => {
    async function answersFor(name) {
      const document = await workspace.open(name);
      const answers = [
        await document.diagnostics(),
        await document.request("navtree"),
        await document.request("format", { line: 1, offset: 1, endLine: 7, endOffset: 1 }),
      ];
      for (const position of [": this.#‸", "return ‸/a", "‸link =", "+= ‸step"]) {
        for (const command of ["completionInfo", "quickinfo", "references"])
          answers.push(await document.at(command, position));
      }
      return JSON.parse(JSON.stringify(answers).replaceAll("without/", "with/"));
    }
    expect(await answersFor("with/plain.ts")).toEqual(await answersFor("without/plain.ts"));
  });

  test("the editor and the build report the same errors", async () => {
    const shown = [];
    for (const [name] of CASES) {
      const found = await (await workspace.open(name)).diagnostics();
      shown.push(
        ...found.map(
          ({ start, code, text }) =>
            `${name}(${start.line},${start.offset}): error TS${code}: ${text.split("\n")[0]}`,
        ),
      );
    }
    const { stdout } = workspace.project.autoviv(["check", "-p", "agree", "--pretty", "false"]);
    expect(shown.sort()).toEqual(stdout.match(/^agree.*/gm).sort());
  });

  test("references reach across projects", async () => {
    const [app, library] = [await workspace.open("app/main.ts"), await workspace.open("library/index.ts")];
    const { refs } = await library.at("references", "function ‸total");
    const found = refs.map((reference) => [
      textOf((reference.file === app.file ? app : library).text, reference),
      reference.isDefinition,
    ]);
    expect(found).toEqual([
      ["total", true],
      ["total", false],
      ["total", false],
    ]);
  });

  test("an edit shows in each project that shares the file, though one of them lacks the plugin", async () => {
    const [app, library, without] = [
      await workspace.open("app/main.ts"),
      await workspace.open("library/index.ts"),
      await workspace.open("without/main.ts"),
    ];
    for (const [fallback, errors] of [
      ['?? ""', [[3, "total()", 2345]]],
      ["?? 1", []],
    ]) {
      await library.set(LIBRARY.replace("?? 0", fallback));
      expect(await library.completions("return ‸table")).toContain("table");
      expect(await app.errors()).toEqual(errors);
      expect(await without.errors()).toEqual([]);
      expect(await library.errors()).toEqual([]);
    }
  });

  test("a change of `builtins` takes effect, and a wrong value is reported", async () => {
    const document = await workspace.open("settings/main.ts");
    const reload = async (builtins) => {
      workspace.project.write("settings/tsconfig.json", plugins(builtins));
      await workspace.server.request("reloadProjects");
    };
    expect(await document.errors()).toEqual([[2, "append", 2304]]);
    await reload(true);
    expect(await document.errors()).toEqual([]);
    await reload("yes");
    const projectFileName = workspace.project.path("settings/tsconfig.json");
    const [problem] = await workspace.server.request("compilerOptionsDiagnostics-full", { projectFileName });
    expect(problem.message).toContain('"builtins" in tsconfig.json must be true or false');
  });

  test("compile on save does not write check text", async () => {
    const document = await workspace.open("emit/main.ts");
    expect(await document.request("compileOnSaveEmitFile", { richResponse: true })).toMatchObject({
      emitSkipped: true,
    });
  });
});
