// Global set-up: packs autoviv once and unpacks it, beside links to the host tools, outside the checkout.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const repository = fileURLToPath(new URL("../..", import.meta.url));

export default function installPacked(project) {
  const sandbox = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-test-")));
  const installed = join(sandbox, "node_modules", "autoviv");
  mkdirSync(installed, { recursive: true });

  const packArguments = ["pack", "--ignore-scripts", "--silent", "--pack-destination", sandbox];
  const packOutput = execFileSync("npm", packArguments, { cwd: repository, encoding: "utf8" });
  const tarball = join(sandbox, packOutput.trim().split("\n").at(-1));
  execFileSync("tar", ["-xzf", tarball, "-C", installed, "--strip-components=1"]);

  for (const name of readdirSync(join(repository, "node_modules"))) {
    if (name.startsWith(".") || name === "@autoviv") continue;
    symlinkSync(join(repository, "node_modules", name), join(sandbox, "node_modules", name));
  }

  project.provide("sandbox", sandbox);
  project.provide("tarball", tarball);
  return () => rmSync(sandbox, { recursive: true, force: true });
}
