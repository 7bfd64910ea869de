// The fixture projects, and what running the app's bundle must show.
import { cpSync } from "node:fs";
import { SourceMap } from "node:module";
import { basename } from "node:path";
import { expect } from "vitest";
import { createProject } from "../../../../test/support/project.js";

const isSource = (path) => !["node_modules", "dist"].includes(basename(path));

/** A project that holds a copy of a folder and then `files`. */
export function copyProject(folder, files, options) {
  const project = createProject(files, options);
  cpSync(folder, project.root, { recursive: true, force: false, filter: isSource });
  return project;
}

export const createApp = (files, options) =>
  copyProject(new URL("../fixtures/app", import.meta.url), files, options);

/** A page with an inline module, a worker, and a React, a Vue and a Svelte component. */
export const createSite = (files, options) =>
  copyProject(new URL("../fixtures/site", import.meta.url), files, options);

export const copyExample = (name) => copyProject(new URL(`../../../../examples/${name}`, import.meta.url));

export const appOutput = {
  counts: Object.entries({ to: 2, be: 2, or: 1, not: 1 }),
  groups: [
    [2, ["to", "be", "or"]],
    [3, ["not"]],
  ],
  inlined: [["k", 1]],
  called: [["b", 1]],
  plain: "m#[k]",
  view: ["p", { title: "red" }, "issue#[1] ", "red"],
};

/** Runs a bundle that logs one line of JSON. */
export function runBundle(project, bundle = "dist/main.mjs") {
  const { stdout, stderr } = project.node([bundle]);
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

/** Where the bundle's source map places the error that the app throws when it is given `argument`. */
export function thrownAt(project, argument, bundle = "dist/main.mjs") {
  const [, line, column] = /^ +at .*:(\d+):(\d+)\)?$/m.exec(project.node([bundle, argument]).stderr);
  const map = new SourceMap(JSON.parse(project.read(`${bundle}.map`)));
  const { originalSource, originalLine, originalColumn } = map.findEntry(line - 1, column - 1);
  return `${decodeURI(originalSource).split("src/").at(-1)}:${originalLine + 1}:${originalColumn + 1}`;
}

export function expectWorkingApp(project) {
  expect(runBundle(project)).toEqual(appOutput);
  // Each error is thrown to the right of a `#`, where the compiled line has other columns.
  expect(thrownAt(project, "js")).toBe("two words/group.js:4:64");
  expect(thrownAt(project, "ts")).toBe("count.ts:6:55");
}
