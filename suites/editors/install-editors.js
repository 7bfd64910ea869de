// Global set-up: installs the editors from conda-forge. Without micromamba, those on PATH are used.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** docs/editor.md names these versions. */
const PACKAGES = ["code-server=4.114", "nvim=0.12", "helix=25.07"];
const PREFIX = fileURLToPath(new URL("node_modules/editors", import.meta.url));

const isOnPath = (command) => !spawnSync(command, ["--version"]).error;

export default function installEditors(project) {
  const receipt = join(PREFIX, PACKAGES.join());
  if (!existsSync(receipt) && isOnPath("micromamba")) {
    const flags = ["--yes", "--quiet", "--override-channels", "--channel", "conda-forge", "--prefix", PREFIX];
    execFileSync("micromamba", ["create", ...flags, ...PACKAGES], { stdio: "inherit" });
    writeFileSync(receipt, "");
  }
  const needed = existsSync(receipt) ? ["tmux"] : ["tmux", "code-server", "nvim", "hx"];
  const missing = needed.filter((command) => !isOnPath(command));
  if (missing.length > 0)
    throw new Error(
      `Not on PATH: ${missing.join(", ")}. With micromamba there, the editors install themselves.`,
    );
  // Only for the editors: code-server brings a Node of its own.
  project.provide("editorsPath", join(PREFIX, "bin") + delimiter + process.env.PATH);
}
