import { beforeAll, expect, test } from "vitest";
import { startWindows, windowsProject } from "./wine.js";

beforeAll(startWindows);

const counter = `let counts;\ncounts#["é"]++;\nconsole.log(counts);\n`;
const counted = "Map(1) { 'é' => 1 }\n";
const succeeds = (stdout) => ({ status: 0, stdout, stderr: "" });

test("this is Node for Windows", () => {
  const { node } = windowsProject("platform", { "a.js": "console.log(process.platform, process.cwd());" });
  expect(node("a.js")).toEqual(succeeds("win32 C:\\my work (1)\\platform\n"));
});

test("compile prints code that runs, and places a mistake", () => {
  const { autoviv, node } = windowsProject("compile", { "src/a.js": counter, "src/bad.js": "\nf()#[0];\n" });
  expect(node("-e", autoviv("compile", "src\\a.js").stdout)).toEqual(succeeds(counted));
  expect(autoviv("compile", "src\\bad.js")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^src\\bad\.js:2:4: .*\[not-assignable\]/),
  });
});

test("adopt and eject take folders and globs, follow .gitignore and keep CRLF", () => {
  const byHand = `const m = new Map();\nif (!m.has("a")) m.set("a", []);\nm.get("a").push(1);\nconsole.log(m);\n`;
  const files = { ".gitignore": "old/\n", "src/é/a.js": byHand, "src/old/a.js": byHand };
  const { autoviv, node, read } = windowsProject("codemods", files);
  expect(autoviv("adopt", "src").stdout).toContain('+m#["a"]#.push(1);\r\n');
  expect(autoviv("adopt", "--write", ".\\src").stdout).toContain("Changed 1 of 1 file.");
  expect(read("src/é/a.js")).toBe(`const m = new Map();\r\nm#["a"]#.push(1);\r\nconsole.log(m);\r\n`);
  expect(autoviv("eject", "--write", "src/**/*.js").stdout).toContain("Changed 1 of 1 file.");
  expect(read("src/é/a.js")).not.toMatch(/#|[^\r]\n/);
  expect(node("src\\é\\a.js")).toEqual(succeeds("Map(1) { 'a' => [ 1 ] }\n"));
});

test("check finds a type error, and build emits code that runs", () => {
  const typed = counter.replace("counts;", "counts: Map<string, number> | undefined;");
  const { autoviv, node } = windowsProject("typescript", {
    "tsconfig.json": JSON.stringify({
      compilerOptions: { strict: true, target: "es2022", outDir: "out", types: [], skipLibCheck: true },
      include: ["src"],
    }),
    "src/a.ts": typed,
    "wrong/tsconfig.json": JSON.stringify({ extends: "../tsconfig.json", include: ["."] }),
    "wrong/a.ts": `${typed}counts#[1]++;\n`,
  });
  expect(autoviv("check", "-p", ".\\wrong").stdout).toMatch(/^wrong\/a\.ts\(4,9\): error TS2345/);
  expect(autoviv("build")).toEqual(succeeds(""));
  expect(node("out\\a.js")).toEqual(succeeds(counted));
});

test("the Babel plugin compiles", () => {
  const { node } = windowsProject("babel", {
    "babel.config.json": JSON.stringify({ plugins: ["autoviv/babel"] }),
    "src/a.js": counter,
    "main.cjs": `eval(require("@babel/core").transformFileSync("src\\\\a.js").code);`,
  });
  expect(node("main.cjs")).toEqual(succeeds(counted));
});

// With Rollup 3, the last that has no native part.
test("include selects the same files, whatever the slashes and the case of the drive letter", () => {
  const { node } = windowsProject("filter", {
    "src/[id]/a.js": counter,
    "main.mjs": `import autoviv from "autoviv/rollup";
      import { resolve } from "node:path";
      import { rollup } from "rollup";
      const folder = process.cwd().slice(1);
      const results = {};
      for (const [cwd, drive] of ["cc", "cC", "Cc", "CC"]) {
        process.chdir(cwd + folder);
        const patterns = ["src", "src/**", "src\\\\**", ".\\\\src\\\\[id]\\\\", "**/src/*/*.js", /src\\/.id/, "lib", "src/*.js"];
        for (const include of [...patterns, resolve("src"), resolve("src/**/*.js")]) {
          const built = rollup({ input: drive + folder + "/src/[id]/a.js", plugins: [autoviv({ include })] });
          const result = await built.then(() => "compiled", (error) => error.code);
          (results[result] ??= []).push(String(include));
        }
      }
      console.log(JSON.stringify({ ...results, compiled: results.compiled.length }));`,
  });
  const { stdout, stderr } = node("main.mjs");
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual({
    compiled: 32,
    PARSE_ERROR: Array(4).fill(["lib", "src/*.js"]).flat(),
  });
});
