import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, test } from "vitest";
import { transform } from "../../dist/compiler.mjs";
import { runCases } from "../../test/support/cases.js";
import { execute } from "../../test/support/execute.js";
import { toolProject } from "./support.js";

const exec = (project, args, options) => project.autoviv(["exec", ...args], options);
const BINS = { oxlint: "oxlint/bin/oxlint", oxfmt: "oxfmt/bin/oxfmt", biome: "@biomejs/biome/bin/biome" };
const direct = (project, [name, ...args]) => project.node([`node_modules/${BINS[name]}`, ...args]);
const readAll = (project, files) =>
  Object.fromEntries(Object.keys(files).map((name) => [name, project.read(name)]));

describe("the output is what the tool says of plain code with the same faults", () => {
  // The twin has the same columns. In it `m` is assigned, and no key can be a name.
  const lines = (m, key) =>
    `let ${m};\nconst é = "😀"; m${key} = é["b"] == 1; debugger;\nlet never;\nexport const f = () => [never, m${key}];\n`;
  const [sugared, twin] = [lines("m         ", '#["a"]'), lines("m; m = g()", ' ["-"]')];

  const comparable = ({ status, stdout, stderr }, { root }) => ({
    status,
    // The files are linted in parallel, which also orders the lists that SARIF indexes. A fingerprint is of the text.
    lines: (stdout + stderr)
      .replaceAll(root, "ROOT")
      .replace(/(time"?[:=] ?"?|uration":|fingerprint": |ndex": |in )"?[\d.a-f]+(?:m?s|µs)?/g, "$1")
      .replace(/m[ ·]\["-"\]/g, 'm#["a"]')
      .replace(/let[ ·]m(?:;[ ·]m[ ·]=[ ·]g\(\)|[ ·]{9});/g, "let m;")
      .replace(/━+/g, "━")
      .split(/[\n,]/)
      .map((line) => line.replace(/^\{ "diagnostics": \[|\]+$/g, ""))
      .sort(),
  });

  test.each(
    [
      ...["json", "stylish", "github", "junit", "sarif"].map((format) => [
        "oxlint",
        "--max-warnings=3",
        "-f",
        format,
      ]),
      ["oxlint", "--max-warnings=2", "--report-unused-disable-directives"],
      ...["default", "json", "checkstyle", "junit", "rdjson"].map((format) => [
        "biome",
        "lint",
        "--skip=style/useConst",
        `--reporter=${format}`,
      ]),
    ].map((args) => [args.join(" "), args]),
  )("%s", (_, args) => {
    const one = toolProject({ "src/[a b].js": sugared, "src/plain.js": "debugger;\n" });
    const actual = comparable(exec(one, [...args, "src"]), one);
    one.write("src/[a b].js", twin);
    expect(actual).toEqual(comparable(direct(one, [...args, "src"]), one));
    expect(actual.lines.join()).toMatch(/debugger/i);
  });
});

test("the tool's config and ignore files apply, from a package of a workspace and by absolute path", () => {
  const source = "let m;\nm#[1] = 2; debugger;\n";
  const project = toolProject({
    ".gitignore": "node_modules\nbuilt/\n",
    ".oxlintrc.json": { rules: { "no-debugger": "error" }, ignorePatterns: ["app/skipped.js"] },
    "app/a.js": source,
    "app/skipped.js": source,
    "app/built/b.js": source,
    "app/c.vue": `<script>${source}</script>`,
    "lib/d.js": source,
  });
  execFileSync("git", ["init", "-q"], { cwd: project.root });
  const args = ["oxlint", "-f", "unix", ".", project.path("lib/d.js")];
  const { stdout, status } = exec(project, args, { cwd: project.path("app") });
  expect(stdout.match(/^\S+(?=: )/gm).sort()).toEqual([
    `${project.path("lib/d.js")}:2:12`,
    "a.js:2:12",
    "c.vue:2:12",
  ]);
  expect(status).toBe(1);
});

test.each([["oxlint"], ["oxfmt"], ["biome", "check", "--write"]])(
  "%s fails a file with a compile error",
  (...args) => {
    const files = { "a.js": "const  n = 1;\nlet m; m#[1] = n#++;\n", "b.ts": "let  x# = 1;\n" };
    const project = toolProject(files);
    const { stderr, status } = exec(project, [...args, "a.js", "b.ts"]);
    expect(stderr).toMatch(/^a\.js:2:17: .*\[constant\]/m);
    expect(stderr).toMatch(/^b\.ts:1:7: .*\[syntax\]/m);
    expect([status > 0, readAll(project, files)]).toEqual([true, files]);
  },
);

test("with colours, biome check has the right columns, and its diff keeps each #", () => {
  const project = toolProject({ "a.ts": 'export const f = (m: M) => m#["a"]#.push(1) == 1\n' });
  const { stderr } = exec(project, ["biome", "check", "--colors=force", "a.ts"]);
  const plain = stripVTControlCharacters(stderr);
  expect(plain).not.toBe(stderr);
  expect(plain.match(/^a\.ts\S* \S+/gm)).toEqual(["a.ts:1:45 lint/suspicious/noDoubleEquals", "a.ts format"]);
  expect(plain).toContain('m#["a"]#.push(1)·==·1;');
});

test("a file that is not UTF-8 is the tool's to report", () => {
  const project = toolProject({
    "a.js": "let m; m#[1] = 2;",
    "wide.js": Buffer.from("\uFEFFm#[1];", "utf16le"),
  });
  const { stdout, stderr, status } = exec(project, ["oxlint"]);
  expect([stdout, stderr, status]).toEqual([expect.stringMatching(/wide\.js.*invalid utf-8/), "", 1]);
});

describe("fixes", () => {
  test("oxlint applies those that pass the guard, and reports the others", () => {
    const rules = { "prefer-const": 2, yoda: 2, "no-console": 2 };
    const project = toolProject({
      ".oxlintrc.json": { rules },
      "moved.js": "let m = null;\nlet k = 1;\nif (1 === m#[k]) f();\n",
      "harmful.js": "let x;\nlet k = 1;\nconsole.log(x#[k]);\n",
      "plain.js": "let k = 1;\nf(k);\n",
    });
    chmodSync(project.path("moved.js"), 0o755);
    const { stdout, status } = exec(project, ["oxlint", "--fix", "--fix-suggestions", "-f", "unix"]);
    expect(project.read("moved.js")).toBe("let m = null;\nconst k = 1;\nif (m#[k] === 1) f();\n");
    expect(statSync(project.path("moved.js")).mode & 0o777).toBe(0o755);
    expect(project.read("harmful.js")).toBe("let x;\nconst k = 1;\nconsole.log(x#[k]);\n");
    expect(project.read("plain.js")).toBe("const k = 1;\nf(k);\n");
    expect([stdout.match(/^\S+(?=: )/gm), status]).toEqual([["harmful.js:3:1"], 1]);
  });

  test("biome check --write fixes, sorts and formats, and then biome ci passes", () => {
    const source = `#!/usr/bin/env node\nimport z from "z"\nimport a from "a"\nlet m\nlet k = 1\nm#["a"]#.push( a["b"], z, k )\n`;
    const project = toolProject({
      "src/a.js": source,
      "src/b.vue": `<script lang="ts">\nlet m: Map<number, number>\nm#[ 1 ]++\n</script>\n`,
    });
    expect(exec(project, ["biome", "ci", "src"]).status).toBe(1);
    expect(project.read("src/a.js")).toBe(source);
    const { stdout, stderr, status } = exec(project, ["biome", "check", "--write", "--unsafe", "src"]);
    expect([stdout + stderr, status]).toEqual([expect.stringMatching(/^Checked .* Fixed 2 files.\n$/), 0]);
    expect(project.read("src/a.js")).toBe(
      `#!/usr/bin/env node\nimport a from "a";\nimport z from "z";\n\nlet m;\nconst k = 1;\nm#["a"]#.push(a.b, z, k);\n`,
    );
    const again = exec(project, ["biome", "ci", "src", "--reporter=json", "--reporter-file=out.json"]);
    expect([JSON.parse(project.read("out.json")).diagnostics, again.status]).toEqual([[], 0]);
  });
});

describe("every conformance program does what it did", () => {
  const cases = runCases.filter(({ name, source }) => !name.includes("million") && source.includes("#"));
  const files = Object.fromEntries(
    cases.map(({ filename, source }, index) => [`src/${index}-${filename}`, source]),
  );
  const marksOf = (text) => text.replace(/[^#!]/g, "");

  async function expectSameBehaviour(project) {
    const results = Object.values(readAll(project, files));
    for (const [index, { filename, script, builtins, output }] of cases.entries()) {
      const { code } = transform(results[index], { filename, builtins });
      expect(await execute(code, { filename, script }), results[index]).toEqual(output);
    }
    return results;
  }

  test.each([
    [["oxfmt"], ["oxfmt", "--list-different"]],
    [
      ["biome", "format", "--write"],
      ["biome", "format", "--reporter=github"],
    ],
  ])("after %j, with each # and !", async (write, check) => {
    const project = toolProject(files);
    expect(exec(project, [...write, "src"]).stderr).not.toContain("autoviv");
    const results = await expectSameBehaviour(project);
    expect(results.map(marksOf)).toEqual(cases.map(({ source }) => marksOf(source)));
    expect(results.filter((text, index) => text !== cases[index].source).length).toBeGreaterThan(50);
    expect(exec(project, [...check, "src"]).stdout).not.toMatch(/^src|title=format.*would have printed/m);
  });

  test.each([
    ["oxlint", "--fix", "-W", "prefer-const", "-W", "curly", "-W", "operator-assignment", "-W", "eqeqeq"],
    [
      "biome",
      "lint",
      "--write",
      "--max-diagnostics=none",
      "--unsafe",
      "--only=useConst",
      "--only=useLiteralKeys",
      "--only=noDoubleEquals",
    ],
  ])("after the fixes of %s, whose output shows nothing of ours", async (...args) => {
    const project = toolProject(files);
    const { stdout, stderr } = exec(project, [...args, "src"]);
    expect((stdout + stderr).match(/.*(?:oxlint-|biome-ignore|autoviv.\*|suppressions\/).*/g)).toBeNull();
    await expectSameBehaviour(project);
  });
});

describe.each([
  ["oxfmt", ["oxfmt"], "--stdin-filepath"],
  ["Biome", ["biome", "format", "--write"], "--stdin-file-path"],
])("%s", (_, command, stdinFlag) => {
  test("lays out # as it does !, in JavaScript too", () => {
    const source = `
      const rendered = cache#[request.url]#(load(request.url)).render({ title, body }).then(send).catch(report);
      sales#[year]#[city] += computeTheAmount(aVeryLongArgument, anotherOne, andThird);
      sales#[year]#[city] += computeTheAmount(aVeryLongArgument, anotherOne, andThirds);
      f( total#++ , x#==y, "#!" )`;
    const plain = source.replaceAll("#==", "# ==").replace(/#(?!!)/g, "!");
    const project = toolProject({ "a.ts": source, "a.js": source, "plain.ts": plain });
    expect(exec(project, [...command, "a.ts", "a.js", "plain.ts"]).status).toBe(0);
    expect(project.read("a.ts").replace(/#(?!!)/g, "!")).toBe(project.read("plain.ts"));
    expect(project.read("a.js")).toBe(project.read("a.ts"));
  });

  test("formats standard input", () => {
    const { stdout, status } = exec(toolProject(), [...command, `${stdinFlag}=a.ts`], {
      input: "m#[ k! ]=1",
    });
    expect([stdout, status]).toEqual(["m#[k!] = 1;\n", 0]);
  });
});

test("an interrupted run leaves every source whole, and no copy", async () => {
  const files = { "a.js": "let  m; m#[1]=2", "plain.js": "let  a" };
  // This formatter has spoilt every file, and hangs.
  const tool = `const fs = require("fs");
    for (const name of ["a.js", "plain.js"]) fs.writeFileSync(name, "half");
    process.kill(process.ppid, "SIGINT");
    setInterval(() => {}, 1000);`;
  const project = toolProject({
    "app/node_modules/oxfmt/package.json": { version: "1.0.0", bin: "bin.js" },
    "app/node_modules/oxfmt/bin.js": tool,
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/${name}`, text])),
  });
  mkdirSync(project.path("temp"));
  const { signal } = exec(project, ["oxfmt"], {
    cwd: project.path("app"),
    env: { TMPDIR: project.path("temp") },
  });
  expect(signal).toBe("SIGINT");
  expect([project.read("app/a.js"), project.read("app/plain.js")]).toEqual(Object.values(files));
  expect(readdirSync(project.path("temp")).filter((name) => name.startsWith("autoviv"))).toEqual([]);
});

test.each([
  [["oxlint", "--type-check"], "does not run oxlint --type-check"],
  [["oxlint", "-c", "typed.json"], "does not run oxlint with typeCheck"],
  [["oxlint", "--lsp"], "does not run oxlint --lsp"],
  [["biome", "lint", "--watch"], "does not run biome --watch"],
  [["biome", "lint", "--stdin-file-path=a.js"], "cannot lint `#` on standard input"],
])("%j is refused", (args, message) => {
  const { stderr, status } = exec(
    toolProject({ "typed.json": { options: { typeAware: true, typeCheck: true } }, "a.js": "m#[1] = 2;" }),
    args,
    { input: "m#[1] = 2;" },
  );
  expect([stderr, status]).toEqual([expect.stringContaining(message), 1]);
});

test("oxlint's type-aware rules run, blame nothing on a #, and say what they cannot see", () => {
  const rules = ["no-floating-promises", "no-unsafe-call", "no-unsafe-member-access"];
  const project = toolProject({
    ".oxlintrc.json": { rules: Object.fromEntries(rules.map((rule) => [`typescript/${rule}`, "error"])) },
    "tsconfig.json": { compilerOptions: { strict: true, target: "es2022", types: [] } },
    "a.ts": 'let m: Map<string, number[]> | undefined;\nm#["a"]#.push(1); Promise.resolve(m);\n',
  });
  const { stdout, stderr, status } = exec(project, ["oxlint", "--type-aware", "--format=unix", "a.ts"], {
    env: { OXLINT_TSGOLINT_PATH: fileURLToPath(new URL("node_modules/.bin/tsgolint", import.meta.url)) },
  });
  expect([status, stdout.match(/^a\.ts:\S+/gm)], stdout).toEqual([1, ["a.ts:2:19:"]]);
  expect(stderr).toContain("do not see a type that comes through a #");
});
