// Real code to compile: webpack's `lib`, as published and after `autoviv adopt`.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";

const root = join(import.meta.dirname, "..");
const cli = join(root, "dist/cli.mjs");
/** Under bench/, so that the copies find webpack's dependencies. */
const home = join(import.meta.dirname, ".webpack");
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** The two folders. They are kept until the next build, since adopting takes a while. */
export function webpackCopies() {
  const copies = { original: join(home, "original"), adopted: join(home, "adopted") };
  const stamp = join(home, "done");
  if (modified(stamp) > modified(cli)) return copies;
  rmSync(home, { recursive: true, force: true });
  for (const copy of Object.values(copies)) {
    for (const part of ["lib", "schemas", "hot", "package.json"])
      cpSync(join(root, "node_modules/webpack", part), join(copy, part), { recursive: true });
  }
  const files = globSync("lib/**/*.js", { cwd: copies.adopted });
  execFileSync(process.execPath, [cli, "adopt", "--write", ...files], { cwd: copies.adopted, stdio: "pipe" });
  writeFileSync(stamp, "");
  return copies;
}

/** Every file, whatever its size. */
export function webpackFiles() {
  const { original, adopted } = webpackCopies();
  return globSync("lib/**/*.js", { cwd: original })
    .sort()
    .map((filename) => ({
      filename,
      original: readFileSync(join(original, filename), "utf8"),
      adopted: readFileSync(join(adopted, filename), "utf8"),
    }));
}
