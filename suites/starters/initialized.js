import { mkdirSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createProject, installed } from "../../test/support/project.js";
import { suitePackages } from "../../test/support/suite.js";
import { succeed } from "./shell.js";

const PROGRAMS = ["babel", "jest", "rolldown", "rollup", "vitest"];

/** A module with a `#`, as JavaScript or TypeScript, that gives `tally` to `exporter`. */
export const tallyIn = (
  language,
  exporter = "export { tally };",
) => `function tally(words${language === "ts" ? ": string[]" : ""}) {
  let counts${language === "ts" ? ": Map<string, number> | undefined" : ""};
  for (let i = 0; i < words.length; i++) counts#[words[i]]++;
  return Array.from(counts ?? []).join(" ");
}
${exporter}
`;
export const CALL = 'tally(["a", "b", "a"])';
export const RESULT = "a,2 b,1";

/** A project on which init has run. It has this workspace's tools, and the named ones of this suite. */
export async function initialized({ "package.json": manifest, ...files }, names = []) {
  const project = createProject(
    { ...files, "package.json": { ...manifest, dependencies: { autoviv: "*" } } },
    { packages: suitePackages(import.meta.url, names) },
  );
  mkdirSync(project.path("node_modules/.bin"), { recursive: true });
  symlinkSync(installed("autoviv/dist/cli.mjs"), project.path("node_modules/.bin/autoviv"));
  for (const name of PROGRAMS) {
    const program = fileURLToPath(new URL(`../../node_modules/.bin/${name}`, import.meta.url));
    symlinkSync(program, project.path(`node_modules/.bin/${name}`));
  }
  return { ...project, report: await succeed(project.root, "node_modules/.bin/autoviv init") };
}
