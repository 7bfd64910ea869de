// Installs and builds whatever is missing or stale. Arguments name further folders to install.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function install(folder, flags = "") {
  const installed = modified(join(folder, "node_modules/.package-lock.json"));
  if (installed >= modified(join(folder, "package-lock.json"))) return;
  execSync(`npm ci --include=dev --no-audit --no-fund ${flags}`, { cwd: folder, stdio: "inherit" });
}

function newestSource() {
  const sources = readdirSync("packages")
    .map((name) => join("packages", name, "src"))
    // Not everything in packages/ is a package: the Finder leaves a .DS_Store, for one.
    .filter((folder) => existsSync(folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)));
  return Math.max(...[...sources, "tsdown.config.js", "package.json"].map(modified));
}

install(".", "--ignore-scripts");
if (modified("dist/compiler.mjs") < newestSource()) await import("./build.js");
for (const folder of process.argv.slice(2)) install(folder);
