// The tools that load ts-patch's compiler.
import { describe, expect, test } from "vitest";
import { patchEnvironment, typeScriptProject } from "../../test/support/typescript.js";
import { installed } from "../../test/support/project.js";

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
