// The real tspc, and the tools that load ts-patch's compiler.
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { installed } from "../../../test/support/project.js";
import {
  locations,
  patchEnvironment,
  PLUGIN,
  referencesProject,
  typeScriptProject,
  watch,
} from "./support.js";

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
    project.write(
      "lib/index.ts",
      'let text: Map<string, string> | undefined;\nexport const hit = (key: string) => (text#[key] += "a");',
    );
    expect(locations(await nextReport())).toEqual(["app/main.ts:4:12 2345"]);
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

describe.each([
  ["with type checking", false],
  ["transpile-only", true],
])("%s", (_, transpileOnly) => {
  const COMPILER = "ts-patch/compiler";
  const options = { module: "commonjs", moduleResolution: "node", isolatedModules: transpileOnly };
  const library =
    'let m: Map<string, number[]> | undefined;\nm#["a"]#.push(1);\nexport const size: number = m.size;\n';
  const main =
    'import { size } from "./lib";\ndeclare const console: any;\nlet n: number | undefined;\nconsole.log(n# += size);\n';
  // Only a checker finds the first. The second is found without one.
  const [mistake, message] = transpileOnly
    ? ['m#.has("a");', "[unknown-container]"]
    : ['m#["a"]#.add(1);', "would create a Set"];
  const files = { "lib.ts": library, "main.ts": main, "bad.ts": library + mistake };
  const run = (project, args) => project.node(args, { env: patchEnvironment() });

  test("ts-node", () => {
    const project = typeScriptProject("5.9", options, { ...files, "main.ts": `${main}import "./bad";` });
    project.write("tsconfig.json", {
      ...JSON.parse(project.read("tsconfig.json")),
      "ts-node": { compiler: COMPILER, transpileOnly },
    });
    const { stdout, stderr } = run(project, [installed("ts-node/dist/bin.js"), "main.ts"]);
    expect(stdout, stderr).toBe("1\n");
    expect(stderr).toMatch(/bad\.ts\(4,\d+\)/);
    expect(stderr).toContain(message);
  });

  test("ts-loader", () => {
    const project = typeScriptProject("5.9", options, {
      ...files,
      "build.cjs": `require("webpack")({
        mode: "none",
        entry: { main: "./main.ts", bad: "./bad.ts" },
        resolve: { extensions: [".ts"] },
        module: { rules: [{ test: /\\.ts$/, loader: "ts-loader", options: { compiler: "${COMPILER}", transpileOnly: ${transpileOnly} } }] },
      }, (error, stats) => console.log(JSON.stringify(stats.toJson().errors.map(({ message }) => message))));`,
    });
    const { stdout, stderr } = run(project, ["build.cjs"]);
    expect(stderr).toBe("");
    const errors = JSON.parse(stdout.trim().split("\n").at(-1));
    expect(errors).toEqual([expect.stringContaining(message)]);
    expect(errors[0]).toMatch(/bad\.ts\(4,\d+\)/);
    expect(project.node(["dist/main.js"]).stdout).toBe("1\n");
  });

  test("ts-jest", () => {
    const project = typeScriptProject("5.9", options, {
      ...files,
      "package.json": { jest: { transform: { "\\.ts$": ["ts-jest", { compiler: COMPILER }] } } },
      "good.test.js": 'test("size", () => expect(require("./lib").size).toBe(1));',
      "bad.test.js": 'test("loads", () => void require("./bad"));',
    });
    const { stderr } = run(project, [installed("jest/bin/jest.js"), "--runInBand", "--no-cache"]);
    expect(stderr).toContain("PASS ./good.test.js");
    expect(stderr).toContain("FAIL ./bad.test.js");
    expect(stderr).toContain(message);
  });
});
