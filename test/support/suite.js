import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { installed } from "./project.js";

/** For `createProject`: a suite's own installed packages, by name. `suite` is the URL of a file in its folder. */
export function suitePackages(suite, names) {
  const folder = fileURLToPath(new URL("node_modules", suite));
  return Object.fromEntries(names.map((name) => [name, join(folder, name)]));
}

/** Gives a project its own autoviv, which then loads that project's versions of its peers. */
export function withOwnAutoviv(project) {
  cpSync(installed("autoviv"), project.path("node_modules/autoviv"), { recursive: true });
  return project;
}
