// What a user installs, in folders that see nothing of this checkout.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { createProject, installed } from "./support/project.js";

const repository = fileURLToPath(new URL("..", import.meta.url));
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-packaging-")));
const tarballs = { autoviv: inject("tarball") };

// NODE_PATH could supply a dependency that the package forgot, and a git hook's GIT_DIR would redirect git.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_PATH|GIT_(DIR|INDEX_FILE|WORK_TREE))$/.test(name)),
);
const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

async function installInEmptyFolder(specifier, files) {
  const folder = mkdtempSync(join(scratch, "user-"));
  writeFileSync(join(folder, "package.json"), "{}");
  await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", specifier);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

/** Commits the working tree, as it is now, to a new repository. */
async function gitUrlOfWorkingTree() {
  const folder = join(scratch, "autoviv.git");
  mkdirSync(folder);
  await run(folder, "git", "init", "--bare");
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  const git = (...args) =>
    run(repository, "git", ...identity, "--git-dir", folder, "--work-tree", ".", ...args);
  await git("add", "--all");
  await git("commit", "--quiet", "--no-verify", "--no-gpg-sign", "--message", "Working tree");
  return `git+${pathToFileURL(folder)}`;
}

beforeAll(async () => {
  const output = await run(
    repository,
    "npm",
    "pack",
    "--silent",
    "--workspace",
    "@autoviv/runtime",
    "--pack-destination",
    scratch,
  );
  tarballs["@autoviv/runtime"] = join(scratch, output.trim().split("\n").at(-1));
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const programs = {
  "app.mts": `
    import { merge } from "autoviv";
    enum City { Oslo = "Oslo" }
    let sales: Map<number, Map<City, number>> | undefined;
    sales#[2024]#[City.Oslo] += 3;
    console.log(merge.call(null, null, sales).get(2024));`,
  "library.cjs": `
    const { code } = require("autoviv/compiler").transform("let m; m#[1] = 2; m", { filename: "a.js" });
    console.log(require("autoviv").append(eval(code), [3, 4]));`,
};

test.for([
  ["the tarball", () => tarballs.autoviv],
  ["a git URL", gitUrlOfWorkingTree],
])("installed from %s, autoviv runs a program", { timeout: 600_000 }, async ([, specifier]) => {
  const folder = await installInEmptyFolder(await specifier(), programs);
  const sales = "Map(1) { 'Oslo' => 3 }\n";
  expect(await run(folder, join(folder, "node_modules/.bin/autoviv"), "run", "app.mts")).toBe(sales);
  expect(await run(folder, process.execPath, "--import", "autoviv/register", "app.mts")).toBe(sales);
  expect(await run(folder, process.execPath, "library.cjs")).toBe("Map(2) { 1 => 2, 3 => 4 }\n");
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
