import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { delimiter, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, vi } from "vitest";
import { createProject, installed } from "../../test/support/project.js";
import { suitePackages } from "../../test/support/suite.js";

const own = (path) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));

/** Astro, Nuxt and Nest need a newer Node than autoviv does. */
const NODE_24 = own("node/bin/node");
const ENV = {
  PATH: `${dirname(NODE_24)}${delimiter}${process.env.PATH}`,
  ASTRO_TELEMETRY_DISABLED: "1",
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  NUXT_TELEMETRY_DISABLED: "1",
  NO_UPDATE_NOTIFIER: "1",
  CI: "1",
  NO_COLOR: "1",
  // The tools behave differently under a test runner.
  NODE_ENV: undefined,
  TEST: undefined,
  VITEST: undefined,
};

export const OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2022", "dom"],
  module: "esnext",
  moduleResolution: "bundler",
  types: [],
  skipLibCheck: true,
};

/**
 * Takes each mark out of some sources, as in `m#[«2345»1]`, and returns them with the places that were marked:
 * "a.ts:1:4 2345".
 */
export function readMarks(marked) {
  const expected = [];
  const strip = (file, text) =>
    text.replace(/«(\w+)»/g, (_, code, offset) => {
      const lines = text.slice(0, offset).replace(/«\w+»/g, "").split("\n");
      expected.push(`${file}:${lines.length}:${lines.at(-1).length + 1} ${code}`);
      return "";
    });
  const files = Object.entries(marked).map(([file, text]) => [
    file,
    typeof text === "string" ? strip(file, text) : text,
  ]);
  return { files: Object.fromEntries(files), expected: expected.sort() };
}

/** The errors and warnings in TypeScript's format with colours and frames. */
export const framedLocations = (output) =>
  Array.from(
    output.matchAll(/^(?:ERROR in \.\/)?(\S+:\d+:\d+)(?: - (?:error|warning) |\n)(?:ts\(|TS)?(\w+)/gm),
    ([, place, code]) => `${place} ${code}`,
  ).sort();

/** A project with all of this suite's packages but `without`. Its `expected` lists the marks in `marked`. */
export function toolProject(marked, { packages = {}, without = [], node = NODE_24 } = {}) {
  const { files, expected } = readMarks(marked);
  const names = readdirSync(own("")).filter((name) => !name.startsWith(".") && !without.includes(name));
  const project = createProject(
    { "package.json": { type: "module" }, ...files },
    { packages: { ...suitePackages(import.meta.url, names), ...packages } },
  );
  const cli = installed("autoviv/dist/cli.mjs");

  function run(args) {
    const { status, stdout, stderr } = project.node(args, { executable: node, env: ENV });
    return { status, output: stripVTControlCharacters(stdout + stderr) };
  }

  /** Returns a function that waits for a pattern, and resolves to what was printed since its last call. */
  function start(args, env) {
    const child = spawn(node, args, { cwd: project.root, env: { ...process.env, ...ENV, ...env } });
    onTestFinished(async () => {
      if (child.kill()) await once(child, "exit");
    });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
    return async (pattern) => {
      await vi.waitUntil(() => pattern.test(output) || child.exitCode !== null, { timeout: 200_000 });
      const report = stripVTControlCharacters(output);
      output = "";
      expect(child.exitCode, report).toBe(null);
      return report;
    };
  }

  return {
    ...project,
    expected,
    run,
    start,
    exec: (...args) => run([cli, "exec", ...args]),
    watch: (...args) => start([cli, "exec", ...args]),
  };
}
