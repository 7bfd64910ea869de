import { readdirSync } from "node:fs";
import { createProject } from "../../test/support/project.js";
import { suitePackages, withOwnAutoviv } from "../../test/support/suite.js";

const names = readdirSync(new URL("node_modules", import.meta.url)).filter((name) => !name.startsWith("."));

/** A project with this suite's tools. `aliases` installs one under another name, as in `{ eslint: "eslint-8" }`. */
export function toolProject(files, aliases = {}) {
  const packages = suitePackages(import.meta.url, names);
  for (const [name, installedAs] of Object.entries(aliases)) packages[name] = packages[installedAs];
  return withOwnAutoviv(
    createProject(
      { "package.json": { type: "module" }, ".gitignore": "node_modules/\n", ...files },
      { packages },
    ),
  );
}
