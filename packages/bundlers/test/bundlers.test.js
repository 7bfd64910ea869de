import { symlinkSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { formatMessages } from "esbuild";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { createApp, expectWorkingApp, runBundle } from "./support/app.js";
import { bundlers } from "./support/bundlers.js";
import { importPlugin, requirePlugin } from "./support/entries.js";

const listOf = (value) => `let list;\nlist#.push(${JSON.stringify(value)});\nexport default list;\n`;
const logging = (...files) =>
  files.map((file, index) => `import m${index} from ${JSON.stringify(file)};\n`).join("") +
  `console.log(JSON.stringify([${files.map((_, index) => `...m${index}`)}]));\n`;
const mistake = `let m;\nconst é = f()#[0];\n`;

const rejection = (promise) =>
  promise.then(
    () => expect.unreachable("the build should fail"),
    (error) => error,
  );

/** What the host prints for a failed build. */
async function report(name, error) {
  if (name === "esbuild") return (await formatMessages(error.errors, { kind: "error" })).join("");
  return stripVTControlCharacters(`${error.message}\n${error.frame ?? ""}`);
}

describe.each(Object.keys(bundlers))("%s", (name) => {
  const { build, watch } = bundlers[name];
  let autoviv;
  beforeAll(async () => {
    autoviv = await importPlugin(name);
  });

  test("bundles the app, with source maps and without the compiler", async () => {
    const project = createApp();
    await build(project, [autoviv()]);
    expectWorkingApp(project);
    const { sources, sourcesContent } = JSON.parse(project.read("dist/main.mjs.map"));
    expect(sourcesContent).toContain(project.read("src/count.ts"));
    expect(sources.filter((source) => source.includes("node_modules"))).toEqual([
      expect.stringMatching(/autoviv\/dist\/index\.mjs$/),
    ]);
  });

  test("takes builtins, from a CommonJS config", async () => {
    const project = createProject({
      "src/main.js": `const m = insert(null, "a", 1);\nconsole.log(JSON.stringify([...merge(m, ...[{ b: 2 }])]));`,
    });
    await build(project, [requirePlugin(name)({ builtins: true })]);
    expect(runBundle(project)).toEqual(Object.entries({ a: 1, b: 2 }));
  });

  test("reads a byte-order mark, CRLF and odd paths", async () => {
    const files = {
      "mark.js": `\uFEFF${listOf("mark")}`,
      "windows.mjs": listOf("crlf").replaceAll("\n", "\r\n"),
      "c#/sharp 100%.js": listOf("sharp"),
      "chart.js/[id].js": listOf("brackets"),
    };
    const project = createProject({
      "src/main.js": logging(...Object.keys(files).map((file) => `./${file}`)),
    });
    for (const [file, content] of Object.entries(files)) project.write(`src/${file}`, content);
    await build(project, [autoviv()]);
    expect(runBundle(project)).toEqual(["mark", "crlf", "sharp", "brackets"]);
  });

  test("reads UTF-16, unless the host refuses it first", async () => {
    const utf16 = (value) => Buffer.from(`\uFEFF${listOf(value)}`, "utf16le");
    const project = createProject({
      "src/main.js": logging("./little.js", "./big.js"),
      "src/little.js": utf16("é😀"),
      "src/big.js": utf16("big").swap16(),
    });
    const built = build(project, [autoviv()]).then(() => runBundle(project));
    if (name === "vite" || name === "rolldown") await expect(built).rejects.toThrow("valid UTF-8");
    else expect(await built).toEqual(["é😀", "big"]);
  });

  test("reports a compile error in the host's format", async () => {
    const project = createProject({ "src/main.js": `import "./bad.js";`, "src/bad.js": mistake });
    const text = await report(name, await rejection(build(project, [autoviv()])));
    // webpack and Rspack show our own message. The rest count columns from 0, and esbuild counts bytes.
    const column = { webpack: 14, rspack: 14, esbuild: 14 }[name] ?? 13;
    expect(text).toMatch(new RegExp(`src/bad\\.js(:| \\()2:${column}\\b`));
    expect(text).toMatch(/cannot assign to `f\(\)`.*\[not-assignable\]/i);
    expect(text).toContain("const é = f()#[0];");
    expect(text).not.toMatch(/^\s+at /m);
  });

  test("recovers in watch mode", async () => {
    const project = createProject({ "src/main.js": logging("./list.js"), "src/list.js": listOf(1) });
    const results = [];
    onTestFinished(await watch(project, [autoviv()], (error) => results.push(error ? "failed" : "built")));
    // A watcher may start listening a moment after it reports, so the edit is repeated until it is seen.
    const editUntil = (source, result) =>
      vi.waitUntil(() => results.at(-1) === result || void project.write("src/list.js", source), {
        timeout: 60_000,
        interval: 500,
      });
    await vi.waitUntil(() => results.length > 0, { timeout: 60_000 });
    await editUntil(mistake, "failed");
    await editUntil(listOf(2), "built");
    expect(runBundle(project)).toEqual([2]);
  });

  test("skips node_modules unless asked, but not a linked package", async () => {
    const project = createProject({
      "src/main.js": logging("linked"),
      "packages/linked/index.js": listOf("linked"),
      "node_modules/installed/index.js": listOf("installed"),
    });
    symlinkSync(project.path("packages/linked"), project.path("node_modules/linked"));
    await build(project, [autoviv()]);
    expect(runBundle(project)).toEqual(["linked"]);

    project.write("src/main.js", logging("linked", "installed"));
    expect(await report(name, await rejection(build(project, [autoviv()])))).toContain("installed/index.js");
    await build(project, [autoviv({ include: ["**/packages/**", /node_modules\/installed/] })]);
    expect(runBundle(project)).toEqual(["linked", "installed"]);
  });

  test("leaves out what exclude names", async () => {
    const project = createProject({
      "src/main.js": logging("./new.js", "./old.js"),
      "src/new.js": "export default [typeof insert(null, 1, 2)];",
      "src/old.js": "globalThis.insert = () => 1;\nexport default [typeof insert(null, 1, 2)];",
    });
    await build(project, [autoviv({ builtins: true, exclude: "**/old.js" })]);
    expect(runBundle(project)).toEqual(["object", "number"]);
  });
});
