import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { createProject, installed } from "../../../../test/support/project.js";
import { Document } from "./document.js";
import { startLanguageServer } from "./lsp.js";
import { speakingTsserver } from "./lsp-commands.js";
import { startServer } from "./tsserver.js";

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

/** A project whose `typescript` is 7. */
export const createNativeProject = (files) =>
  createProject(
    { "tsconfig.json": tsconfig(), "package.json": {}, ...files },
    { packages: { typescript: installed("typescript-7") } },
  );

export const lspCommand = () => [process.execPath, installed("autoviv/dist/cli.mjs"), "lsp", "--stdio"];

function startTsserver(version, files) {
  const project = createProject({ "tsconfig.json": tsconfig(), ...files });
  const logging = ["--logVerbosity", "terse", "--logFile", project.path("log")];
  const flags = ["--pluginProbeLocations", project.root, ...logging];
  const server = startServer(installed(`${version}/lib/tsserver.js`), flags);
  return { project, server, log: () => project.read("log") };
}

async function startNative(files) {
  const project = createNativeProject(files);
  const lsp = await startLanguageServer(lspCommand(), project.root);
  return { project, server: speakingTsserver(lsp), log: () => JSON.stringify(lsp.received) };
}

/**
 * A project and its server (tsserver, or `autoviv lsp` on TypeScript 7), for the tests of one `describe`. `open` takes the text of an unsaved buffer, or else
 * reads the file. What a test opens is closed after it.
 */
export function useWorkspace(version, files) {
  const opened = [];
  const workspace = {
    isNative: version === "typescript-7",
    async open(name, text = workspace.project.read(name)) {
      opened.push(await Document.open(workspace.server, workspace.project.path(name), text));
      return opened.at(-1);
    },
  };
  beforeAll(async () => {
    const all = { "pinned.ts": "", ...files };
    Object.assign(workspace, workspace.isNative ? await startNative(all) : startTsserver(version, all));
    // An open file keeps the project loaded.
    await Document.open(workspace.server, workspace.project.path("pinned.ts"), "");
  });
  afterEach(async () => {
    await workspace.server.request("updateOpen", { closedFiles: opened.splice(0).map(({ file }) => file) });
  });
  afterAll(async () => {
    await workspace.server.stop();
    expect(workspace.log()).not.toMatch(/autoviv: cannot [^]{0,2000}/);
  });
  return workspace;
}
