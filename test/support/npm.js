import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";

/** The npm that runs this script, or else the one that came with Node. */
function findNpm() {
  const { npm_execpath: running = "" } = process.env;
  if (basename(running) === "npm-cli.js") return running;
  return [".", "../lib"]
    .map((folder) => join(dirname(process.execPath), folder, "node_modules/npm/bin/npm-cli.js"))
    .find(existsSync);
}

const script = findNpm();

/** The program and first arguments that start npm. On Windows `npm` is a batch file, which Node refuses to spawn. */
export const NPM = script ? [process.execPath, script] : ["npm"];
