// What a user installs.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, inject, test } from "vitest";
import { installInEmptyFolder, repository, run, scratch } from "./support/install.js";
import { NPM } from "./support/npm.js";
import { createProject, installed } from "./support/project.js";

const tarballs = { autoviv: inject("tarball") };

beforeAll(async () => {
  const output = await run(
    repository,
    ...NPM,
    "pack",
    "--silent",
    "--workspace",
    "@autoviv/runtime",
    "--pack-destination",
    scratch,
  );
  tarballs["@autoviv/runtime"] = join(scratch, output.trim().split("\n").at(-1));
});

test("neither autoviv nor a dependency has a script that npm would warn about", () => {
  const { scripts } = JSON.parse(readFileSync(installed("autoviv/package.json"), "utf8"));
  expect(Object.keys(scripts).filter((name) => /^(prepare|(pre|post)?install)$/.test(name))).toEqual([]);
  const { packages } = JSON.parse(readFileSync(join(repository, "package-lock.json"), "utf8"));
  const hasScript = ({ hasInstallScript, dev, devOptional }) => hasInstallScript && !dev && !devOptional;
  expect(Object.keys(packages).filter((path) => hasScript(packages[path]))).toEqual([]);
});

test("@autoviv/runtime installs alone, and works from ESM and CommonJS", async () => {
  const use = "console.log(insert(null, 1, 2));";
  const folder = await installInEmptyFolder(tarballs["@autoviv/runtime"], {
    "app.mjs": `import { insert } from "@autoviv/runtime"; ${use}`,
    "app.cjs": `const { insert } = require("@autoviv/runtime"); ${use}`,
  });
  for (const file of ["app.mjs", "app.cjs"])
    expect(await run(folder, process.execPath, file)).toBe("Map(1) { 1 => 2 }\n");

  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  expect(Object.keys(packages)).toEqual(["", "node_modules/@autoviv/runtime"]);
  const shipped = (file) => readFileSync(join(folder, "node_modules/@autoviv/runtime", file), "utf8");
  expect(shipped("LICENSE")).toBe(readFileSync(join(repository, "LICENSE"), "utf8"));
  expect(shipped("README.md")).toMatch("# @autoviv/runtime");
});

describe.each(["autoviv", "@autoviv/runtime"])("%s", (name) => {
  test("publint has nothing to say", async () => {
    const { buffer } = new Uint8Array(readFileSync(tarballs[name]));
    const { messages, pkg } = await publint({ pack: { tarball: buffer }, level: "suggestion" });
    expect(messages.map((message) => formatMessage(message, pkg, { color: false }))).toEqual([]);
  });

  test("@arethetypeswrong/cli finds types for every entry, and no problem", () => {
    const attw = installed("@arethetypeswrong/cli/dist/index.js");
    const { status, stdout, stderr } = createProject().node([
      attw,
      tarballs[name],
      "--format",
      "ascii",
      "--no-definitely-typed",
    ]);
    expect(stdout + stderr).toMatch("No problems found");
    expect(status).toBe(0);
  });
});

test.each([
  ['export * from "autoviv";', "index.mjs"],
  ['module.exports = require("autoviv");', "index.cjs"],
])("a bundle of %s holds the runtime and nothing else", async (source, file) => {
  const { root } = createProject({ "app.js": source });
  const { metafile } = await build({
    absWorkingDir: root,
    entryPoints: ["app.js"],
    bundle: true,
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs)).toEqual([`../node_modules/autoviv/dist/${file}`, "app.js"]);
});
