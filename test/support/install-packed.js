// Global set-up: packs autoviv once and unpacks it, beside links to the host tools, outside the checkout.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { NPM } from "./npm.js";

const repository = fileURLToPath(new URL("../..", import.meta.url));

export default function installPacked(project) {
  const sandbox = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-test-")));
  const installed = join(sandbox, "node_modules", "autoviv");
  mkdirSync(installed, { recursive: true });

  const packArguments = ["pack", "--ignore-scripts", "--silent", "--pack-destination", sandbox];
  const packOutput = execFileSync(NPM[0], [...NPM.slice(1), ...packArguments], {
    cwd: repository,
    encoding: "utf8",
  });
  const tarball = join(sandbox, packOutput.trim().split("\n").at(-1));
  // GNU tar would take a drive letter for the name of a host.
  execFileSync("tar", ["-xzf", `../../${basename(tarball)}`, "--strip-components=1"], { cwd: installed });

  for (const name of readdirSync(join(repository, "node_modules"))) {
    if (name.startsWith(".") || name === "@autoviv") continue;
    symlinkSync(join(repository, "node_modules", name), join(sandbox, "node_modules", name), "junction");
  }

  project.provide("sandbox", sandbox);
  project.provide("tarball", tarball);
  return () => rmSync(sandbox, { recursive: true, force: true });
}
