import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { readFileSync } from "node:fs";
import { createProject, installed } from "../../../../test/support/project.js";
import { Document } from "./document.js";
import { startServer } from "./tsserver.js";

export const VERSIONS = ["typescript", "typescript-6"];

export const tsconfig = (options = {}) => ({
  compilerOptions: {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    types: [],
    module: "preserve",
    moduleDetection: "force",
    jsx: "preserve",
    allowJs: true,
    checkJs: true,
    noEmit: true,
    plugins: [{ name: "autoviv/editor" }],
    ...options,
  },
  include: ["*"],
});

/**
 * A project and its tsserver, for the tests of one `describe`. `open` takes the text of an unsaved buffer, or else
 * reads the file. What a test opens is closed after it.
 */
export function useWorkspace(version, files) {
  const opened = [];
  const workspace = {
    async open(name, text = workspace.project.read(name)) {
      opened.push(await Document.open(workspace.server, workspace.project.path(name), text));
      return opened.at(-1);
    },
  };
  beforeAll(async () => {
    const project = createProject({ "tsconfig.json": tsconfig(), "pinned.ts": "", ...files });
    const flags = [
      "--pluginProbeLocations",
      project.root,
      "--logVerbosity",
      "terse",
      "--logFile",
      project.path("log"),
    ];
    Object.assign(workspace, {
      project,
      server: startServer(installed(`${version}/lib/tsserver.js`), flags),
    });
    // An open file keeps the project loaded.
    await Document.open(workspace.server, project.path("pinned.ts"), "");
  });
  afterEach(async () => {
    await workspace.server.request("updateOpen", { closedFiles: opened.splice(0).map(({ file }) => file) });
  });
  afterAll(async () => {
    await workspace.server.stop();
    expect(readFileSync(workspace.project.path("log"), "utf8")).not.toMatch(
      /autoviv: cannot read[^]{0,2000}/,
    );
  });
  return workspace;
}
