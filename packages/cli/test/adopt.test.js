// `autoviv adopt`, and through it the file handling that it shares with `eject`.
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  truncateSync,
} from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

const BEFORE = "// café\nif (!m.has(k)) m.set(k, []);\nm.get(k).push(v);\n";
const AFTER = "// café\nm#[k]#.push(v);\n";

const withIdiom = (...names) => Object.fromEntries(names.map((name) => [name, BEFORE]));
const filesInDiff = ({ stdout }) => Array.from(stdout.matchAll(/^\+\+\+ b\/(.*)/gm), ([, name]) => name);

test("prints a diff and a summary, changes files only with --write, and then finds nothing", () => {
  const project = createProject({ "a.js": BEFORE, "b.ts": "\nif (!m.has(f())) m.set(f(), []);\n" });
  const preview = project.autoviv(["adopt", "."]);
  expect(preview).toMatchObject({ status: 0, stderr: "" });
  expect(preview.stdout).toBe(`--- a/a.js
+++ b/a.js
@@ -1,3 +1,2 @@
 // café
-if (!m.has(k)) m.set(k, []);
-m.get(k).push(v);
+m#[k]#.push(v);
1 site rewritten, 1 line saved, 1 site skipped.
  1 skipped: the key or the receiver may have side effects
    b.ts:2:1
Would change 1 of 2 files. Run again with --write to apply.
`);
  expect(project.read("a.js")).toBe(BEFORE);

  expect(project.autoviv(["adopt", "--write", "."]).stdout).toMatch(
    /^1 site rewritten[^]*Changed 1 of 2 files\.\n$/,
  );
  expect(project.read("a.js")).toBe(AFTER);
  const { mtimeMs } = statSync(project.path("a.js"));
  expect(project.autoviv(["adopt", "--write", "."]).stdout).toMatch(/^0 sites rewritten[^]*Changed 0 of 2/);
  expect(statSync(project.path("a.js")).mtimeMs).toBe(mtimeMs);
  expect(readdirSync(project.root).sort()).toEqual(["a.js", "b.ts"]);
});

test("--verbose lists every skipped site", () => {
  const project = createProject({ "a.js": "if (!m.has(f())) m.set(f(), []);\n".repeat(5) });
  expect(project.autoviv(["adopt", "a.js"]).stdout).toMatch(/a\.js:3:1\n {4}and 2 more/);
  expect(project.autoviv(["adopt", "--verbose", "a.js"]).stdout).toContain("a.js:5:1");
});

test("skips node_modules and ignored files below a path, and always reads a path that is named", () => {
  const project = createProject({
    ".git/HEAD": "",
    ".gitignore": "dist/\r\n*.gen.js\r\n/src/old\r\n",
    "src/lib/.gitignore": "!keep.gen.js\nlocal.js\n!dist/\n",
    ...withIdiom("src/a.js", "src/a.gen.js", "src/old/a.js", "src/.config/a.mts", "src/a.d.ts", "src/a.txt"),
    ...withIdiom("src/lib/keep.gen.js", "src/lib/local.js", "src/lib/dist/a.js", "src/node_modules/x/a.js"),
    ...withIdiom("dist/deep/a.js", "node_modules/x/a.js", "node_modules/x/node_modules/y/a.js"),
  });
  const read = (...paths) => filesInDiff(project.autoviv(["adopt", ...paths]));
  const sources = ["src/.config/a.mts", "src/a.js", "src/lib/dist/a.js", "src/lib/keep.gen.js"];
  expect(read(".")).toEqual(sources);
  expect(read("src")).toEqual(sources);
  const named = read("dist", "node_modules/x", "src/a.gen.js", "src/a.txt");
  expect(named).toEqual(["dist/deep/a.js", "node_modules/x/a.js", "src/a.gen.js", "src/a.txt"]);
});

test("takes globs, exclusions and names that look like globs, and reads each file once", () => {
  const project = createProject({
    ".gitignore": "ignored.ts\n",
    ...withIdiom(
      "a.js",
      "src/a.ts",
      "src/a.test.ts",
      "src/ignored.ts",
      "src/deep/b.tsx",
      "src/c.js",
      "[id].js",
      "i.js",
    ),
  });
  const read = (...paths) => filesInDiff(project.autoviv(["adopt", ...paths]));
  expect(read("src/**/*.{ts,tsx}", "!**/*.test.ts", "./src/a.ts")).toEqual(["src/a.ts", "src/deep/b.tsx"]);
  expect(read("[id].js", project.path("*/deep"), "a.*")).toEqual(["[id].js", "src/deep/b.tsx", "a.js"]);
});

const ENCODINGS = {
  "bom.js": (text) => Buffer.from(`\uFEFF${text}`),
  "crlf.js": (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
  "mixed.js": (text) => Buffer.from(text.replace("\n", "\r\n")),
  "no-final-newline.js": (text) => Buffer.from(text.trimEnd()),
  "latin1.js": (text) => Buffer.from(text, "latin1"),
  "stray-byte.js": (text) => Buffer.concat([Buffer.from(`\uFEFF${text}//`), Buffer.from([0xff, 0x0a])]),
  "WITH SPACE.JS": (text) => Buffer.from(text),
};
const NO_PATCH_ENCODINGS = {
  "cr.js": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "utf16le.js": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "utf16be.js": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "utf16-no-bom.js": (text) => Buffer.from(text, "utf16le"),
};
const encodeAll = (encodings, text) =>
  Object.fromEntries(Object.entries(encodings).map(([name, encode]) => [name, encode(text)]));
const readAll = (project) =>
  Object.fromEntries(readdirSync(project.root).map((name) => [name, readFileSync(project.path(name))]));

test("keeps each file's encoding and line endings", () => {
  const encodings = { ...ENCODINGS, ...NO_PATCH_ENCODINGS };
  const project = createProject(encodeAll(encodings, BEFORE));
  expect(project.autoviv(["adopt", "--write", "."])).toMatchObject({ status: 0, stderr: "" });
  expect(readAll(project)).toEqual(encodeAll(encodings, AFTER));
});

test("git applies the diff, with the same result as --write", () => {
  const encodings = { ...ENCODINGS, "größe.js": ENCODINGS["latin1.js"] };
  const project = createProject(encodeAll(encodings, BEFORE));
  const { stdout: input } = project.autoviv(["adopt", "."], { encoding: "buffer" });
  expect(spawnSync("git", ["apply", "--whitespace=nowarn"], { cwd: project.root, input }).status).toBe(0);
  expect(readAll(project)).toEqual(encodeAll(encodings, AFTER));
});

test.each([
  ["git", "apply"],
  ["patch", "-p1"],
])("%s takes a name with spaces, quotes or control characters", (tool, argument) => {
  const names = ["my file.js", "a dir / b .js", 'say "hi".js', "it's.js", "tab\there.js", "esc\x1b $1.js"];
  const project = createProject(withIdiom(...names));
  const { stdout: input } = project.autoviv(["adopt", "."]);
  expect(spawnSync(tool, [argument], { cwd: project.root, input }).status).toBe(0);
  expect(names.map(project.read)).toEqual(names.map(() => AFTER));
});

test("keeps the mode, replaces the file in one step, and follows only a link that is named", () => {
  const project = createProject(withIdiom("src/tool.js", "src/locked.js", "outside/a.js", "outside/b.js"));
  chmodSync(project.path("src/tool.js"), 0o755);
  chmodSync(project.path("src/locked.js"), 0o440);
  symlinkSync("../outside/a.js", project.path("src/link.js"));
  symlinkSync("../outside", project.path("src/folder"));
  symlinkSync(".", project.path("src/loop"));
  const { ino } = statSync(project.path("src/tool.js"));

  expect(project.autoviv(["adopt", "--write", "src"]).stdout).toContain("Changed 2 of 2 files");
  expect(statSync(project.path("src/tool.js")).mode & 0o777).toBe(0o755);
  expect(statSync(project.path("src/locked.js")).mode & 0o777).toBe(0o440);
  expect(statSync(project.path("src/tool.js")).ino).not.toBe(ino);
  expect(project.read("outside/a.js")).toBe(BEFORE);

  expect(project.autoviv(["adopt", "--write", "src/link.js", "outside/a.js"]).stdout).toContain(
    "1 of 1 file.",
  );
  expect(lstatSync(project.path("src/link.js")).isSymbolicLink()).toBe(true);
  expect([project.read("outside/a.js"), project.read("outside/b.js")]).toEqual([AFTER, BEFORE]);
});

test("reports what it cannot read, leaves it whole, and goes on", () => {
  const broken = `${BEFORE}let = = 1;\n`;
  const project = createProject({
    "a.js": broken,
    "b.js": Buffer.concat([Buffer.from(`\uFEFF${BEFORE}`, "utf16le"), Buffer.from([0x20])]),
    "c.js": "",
    "empty.js": "",
    "z.js": BEFORE,
  });
  truncateSync(project.path("c.js"), 2 ** 25 + 1);
  const { status, stdout, stderr } = project.autoviv(["adopt", "--write", "gone.js", "*.tsx", "."]);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^a\.js:4:\d+: /m);
  expect(stderr.match(/^autoviv: .*/gm)).toEqual([
    "autoviv: gone.js: no such file or directory",
    "autoviv: *.tsx: no JavaScript or TypeScript file matches",
    "autoviv: b.js: not valid UTF-16LE",
    "autoviv: c.js: larger than the limit of 32 MB",
  ]);
  expect(stdout).toContain("Changed 1 of 5 files. 5 paths failed");
  expect([project.read("a.js"), project.read("z.js")]).toEqual([broken, AFTER]);
});

test("asks for a path", () => {
  const { status, stderr } = createProject().autoviv(["adopt", "--write"]);
  expect(status).toBe(2);
  expect(stderr).toContain("name a file, a folder or a glob");
});

test("shows progress on a terminal, and clears it", () => {
  const project = createProject({
    ...withIdiom("a.js", "b.js"),
    "terminal.cjs": "process.stderr.isTTY = true;",
  });
  const env = { NODE_OPTIONS: "--require ./terminal.cjs", TERM: "xterm" };
  const { stderr } = project.autoviv(["adopt", "a.js", "b.js"], { env });
  const shown = stderr.split("\r\x1b[K");
  expect(shown.filter(Boolean)).toEqual(["[1/2] a.js", "[2/2] b.js"]);
  expect(shown.at(-1)).toBe("");
});
