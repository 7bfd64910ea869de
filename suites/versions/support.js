import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { copyProject } from "../../packages/bundlers/test/support/app.js";
import { withOwnAutoviv } from "../../test/support/suite.js";
import { errorCases, runCases } from "../../test/support/cases.js";
import { installed } from "../../test/support/project.js";

const nodeIn = (name) => fileURLToPath(new URL(`node_modules/${name}/bin/node`, import.meta.url));

export const NODE_24 = nodeIn("node");
export const NODES = { 20: nodeIn("node-20"), 22: nodeIn("node-22"), 24: NODE_24, 26: nodeIn("node-26") };

const withFiles = (cases, prefix) =>
  cases.map((testCase, index) => ({ ...testCase, file: `${prefix}-${index}-${testCase.filename}` }));

export const running = withFiles(runCases, "run");
export const failing = withFiles(errorCases, "error");

export const filesOf = (cases) => cases.map(({ file }) => file);
export const emitted = (file) => `out/${file.replace(/\.[jt]sx?$/, ".js")}`;

/** A project with a file for each case, and the scripts in fixtures/. */
export function caseProject(cases, files, packages) {
  const sources = Object.fromEntries(cases.map(({ file, source }) => [file, source]));
  const project = copyProject(
    new URL("fixtures", import.meta.url),
    { "package.json": { type: "module" }, ...sources, ...files },
    { packages: { "@autoviv/runtime": installed("autoviv"), ...packages } },
  );
  return withOwnAutoviv(project);
}

/** Runs a script that prints JSON and nothing else. */
export function runScript(project, args, options) {
  const { stdout, stderr } = project.node(args, options);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

/** Calls `run` for the cases without builtins and for those with, and merges the objects that it returns. */
export function byBuiltins(cases, run) {
  const results = [false, true].map((builtins) =>
    run(
      cases.filter((one) => one.builtins === builtins),
      builtins,
    ),
  );
  return Object.assign({}, ...results);
}
