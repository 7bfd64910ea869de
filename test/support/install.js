// Installs a package as a user would, in folders that see nothing of this checkout.
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { afterAll, expect } from "vitest";
import { NPM } from "./npm.js";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
export const scratch = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-packaging-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

// NODE_PATH could supply a dependency that the package forgot, and a git hook's GIT_DIR would redirect git.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_PATH|GIT_(DIR|INDEX_FILE|WORK_TREE))$/.test(name)),
);
export const run = async (cwd, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd, env })).stdout;

export async function installInEmptyFolder(specifier, files) {
  const folder = mkdtempSync(join(scratch, "user-"));
  writeFileSync(join(folder, "package.json"), "{}");
  const flags = ["--prefer-offline", "--no-audit", "--no-fund", "--allow-git=all"];
  await run(folder, ...NPM, "install", ...flags, specifier);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const programs = {
  "app.mts": `
    import { merge } from "autoviv";
    enum City { Oslo = "Oslo" }
    let sales: Map<number, Map<City, number>> | undefined;
    sales#[2024]#[City.Oslo] += 3;
    console.log(merge.call(null, null, sales).get(2024));`,
  "no-typescript.cts": `
    import { basename } from "node:path";
    let log: string[] | undefined;
    const tag = (_: unknown, { name }: ClassDecoratorContext) => void log#.push(name!);
    @tag class A {}
    { using open = { [Symbol.dispose]: () => log#.push(basename(import.meta.url)) }; }
    console.log(log!.join());`,
  "library.cjs": `
    const { code } = require("autoviv/compiler").transform("let m; m#[1] = 2; m", { filename: "a.js" });
    console.log(require("autoviv").append(eval(code), [3, 4]));`,
};

export async function expectInstallRunsPrograms(specifier) {
  const folder = await installInEmptyFolder(specifier, programs);
  const sales = "Map(1) { 'Oslo' => 3 }\n";
  expect(await run(folder, ...NPM, "exec", "--no", "--", "autoviv", "run", "app.mts")).toBe(sales);
  expect(await run(folder, process.execPath, "--import", "autoviv/register", "app.mts")).toBe(sales);
  expect(await run(folder, process.execPath, "--import", "autoviv/register", "no-typescript.cts")).toBe(
    "A,no-typescript.cts\n",
  );
  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  const isUnwanted = (name) =>
    name !== "node_modules/autoviv" && (packages[name].hasInstallScript || name.endsWith("/typescript"));
  expect(Object.keys(packages).filter(isUnwanted)).toEqual([]);
  expect(await run(folder, process.execPath, "library.cjs")).toBe("Map(2) { 1 => 2, 3 => 4 }\n");
}
