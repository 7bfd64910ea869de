// The real tspc.
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import {
  locations,
  PLUGIN,
  referencesProject,
  typeScriptProject,
  watch,
} from "../../../test/support/typescript.js";

const GOOD = 'export let m: Map<string, number> | undefined;\nm#["a"] = 1;\n';
const BAD = `${GOOD}m#["a"]++; m#["b"] = "two";\n`;
const BAD_AT = "a.ts:3:22 2345";

describe("tspc", () => {
  test("--pretty shows the user's own line, and --noEmitOnError counts only real errors", () => {
    const project = typeScriptProject("5.9", { outDir: "out", noEmitOnError: true }, { "a.ts": BAD });
    const failed = project.tspc(["--pretty"]);
    expect(stripVTControlCharacters(failed.stdout)).toContain(
      `3 m#["a"]++; m#["b"] = "two";\n${" ".repeat(23)}~~~~~\n`,
    );
    expect(failed.status).toBe(1);
    project.write("a.ts", GOOD);
    expect(project.tspc()).toMatchObject({ status: 0, stdout: "" });
    expect(project.read("out/a.js")).toContain('(m ??= new Map()).set("a", 1);');
  });

  test("--incremental replays an error at its place", () => {
    const project = typeScriptProject(
      "5.9",
      { incremental: true, noEmit: true },
      { "a.ts": `${BAD}m#.has("a");`, "b.ts": GOOD },
    );
    const first = project.tspc();
    expect(locations(first.stdout)).toEqual([BAD_AT, "a.ts:4:2 230004"]);
    project.write("b.ts", `${GOOD}m#["c"]++;`);
    expect(project.tspc().stdout).toBe(first.stdout);
    expect(project.read("tsconfig.tsbuildinfo")).toContain("2345");
  });

  test("--watch follows edits, through an unfinished line and a file that gains sugar", async () => {
    const project = typeScriptProject("5.9", { outDir: "out" }, { "a.ts": GOOD, "b.ts": "export {};" });
    const nextReport = watch(project, project.tspcArguments(["--watch"]));
    const edit = async (file, text) => (project.write(file, text), locations(await nextReport()));
    expect(await nextReport()).toContain("Found 0 errors");
    expect(await edit("a.ts", BAD)).toEqual([BAD_AT]);
    expect(await edit("b.ts", `${GOOD}m#[1] = 1;`)).toEqual([BAD_AT, "b.ts:3:4 2345"]);
    expect(await edit("b.ts", "export {};")).toEqual([BAD_AT]);
    expect(await edit("a.ts", `${GOOD}m#["b"`)).toEqual(["a.ts:3:7 230001"]);
    expect(await edit("a.ts", `${GOOD}m#["b"] = 2;`)).toEqual([]);
    expect(project.read("out/a.js")).toContain('.set("b", 2)');
  });

  test("--build follows references, knows when it is up to date, and watches", async () => {
    const project = referencesProject("5.9");
    expect(project.tspc(["--build"])).toMatchObject({ status: 0, stdout: "" });
    expect(project.node(["out/app/main.js"]).stdout).toBe("1 2\n");
    expect(project.read("out/lib/index.d.ts")).toBe("export declare const hit: (key: string) => number;\n");

    const nextReport = watch(project, project.tspcArguments(["--build", "--watch", "--verbose"]));
    expect((await nextReport()).match(/is up to date/g)).toHaveLength(2);
    const text =
      'let text: Map<string, string> | undefined;\nexport const hit = (key: string) => (text#[key] += "a");';
    const report = await nextReport.whileSaving(() => project.write("lib/index.ts", text));
    expect(locations(report)).toEqual(["app/main.ts:4:12 2345"]);
  });

  test("with builtins, the macros are typed and run with no import", () => {
    const options = {
      module: "nodenext",
      moduleResolution: "nodenext",
      outDir: "out",
      plugins: [{ ...PLUGIN, builtins: true }],
    };
    const source = [
      "declare const console: { log(value: unknown): void };",
      'export const m = merge(append(new Map<string, number>(), ["a", 1]), { b: 2 });',
      'console.log(insert(m, "c", 3));',
      'export const wrong = () => insert(m, "c", "three");',
    ].join("\n");
    const project = typeScriptProject("5.9", options, { "a.mts": source, "b.cts": source });
    expect(locations(project.tspc().stdout).map((text) => text.slice(0, 7))).toEqual(["a.mts:4", "b.cts:4"]);
    for (const file of ["out/a.mjs", "out/b.cjs"]) {
      expect(project.node([file]).stdout).toBe("Map(3) { 'a' => 1, 'b' => 2, 'c' => 3 }\n");
    }
  });

  test("an entry without transformProgram is told so", () => {
    const project = typeScriptProject("5.9", { plugins: [{ transform: "autoviv/tsc" }] }, { "a.ts": GOOD });
    const { stderr, status } = project.tspc();
    expect(stderr).toContain('autoviv/tsc needs "transformProgram": true');
    expect(status).not.toBe(0);
  });
});
