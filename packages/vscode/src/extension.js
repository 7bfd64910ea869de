// Offers `autoviv lsp` in a project that has TypeScript 7, and runs it while the setting says so.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { ConfigurationTarget, extensions, window, workspace } from "vscode";
import { startClient } from "./client.js";

const SETTING = "autoviv.languageServer";
const NATIVE_SETTINGS = ["js/ts.experimental.useTsgo", "typescript.experimental.useTsgo"];
const NATIVE_EXTENSIONS = ["vscode-typescript", "vscode-typescript-nightly", "native-preview"];
const [ACCEPT, DECLINE] = ["Use TypeScript 7", "Not in this workspace"];

let stop;

/** The first folder that has autoviv and TypeScript 7, with its command. */
function findProject() {
  for (const folder of workspace.workspaceFolders ?? []) {
    const { resolve } = createRequire(join(folder.uri.fsPath, "package.json"));
    const manifest = (name) => JSON.parse(readFileSync(resolve(`${name}/package.json`), "utf8"));
    try {
      const command = join(dirname(resolve("autoviv/package.json")), manifest("autoviv").bin.autoviv);
      if (parseInt(manifest("typescript").version) >= 7) return { folder, command };
    } catch {
      // One of them is not installed there.
    }
  }
}

/** The settings that have Microsoft's extension run a TypeScript 7 of its own, which marks each `#` as an error. */
function nativeSettings() {
  const isInstalled = NATIVE_EXTENSIONS.some((name) => extensions.getExtension(`typescriptteam.${name}`));
  return isInstalled ? NATIVE_SETTINGS.filter((name) => workspace.getConfiguration().get(name)) : [];
}

async function offer() {
  const aside =
    nativeSettings().length > 0 ? " That turns the TypeScript 7 extension off in this workspace." : "";
  const answer = await window.showInformationMessage(
    `This project has TypeScript 7. Use its language server, through autoviv?${aside}`,
    ACCEPT,
    DECLINE,
  );
  const set = (name, value) =>
    workspace.getConfiguration().update(name, value, ConfigurationTarget.Workspace);
  if (answer === ACCEPT) for (const name of nativeSettings()) await set(name, false);
  if (answer) await set(SETTING, answer === ACCEPT ? "on" : "off");
}

export function activate(context) {
  let hasOffered = false;
  async function follow() {
    const choice = workspace.getConfiguration().get(SETTING);
    // The server is the project's own code.
    const project = choice !== "off" && workspace.isTrusted && findProject();
    const isWanted = project && choice === "on" && nativeSettings().length === 0;
    if (isWanted) stop ??= await startClient(project);
    else await deactivate();
    if (project && !isWanted && !hasOffered) {
      hasOffered = true;
      offer();
    }
  }

  let last = Promise.resolve();
  const update = () => (last = last.then(follow).catch((error) => void window.showErrorMessage(`${error}`)));
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(update),
    workspace.onDidChangeWorkspaceFolders(update),
    workspace.onDidChangeConfiguration((event) => {
      if ([SETTING, ...NATIVE_SETTINGS].some((name) => event.affectsConfiguration(name))) update();
    }),
  );
  update();
}

export async function deactivate() {
  const stopping = stop?.();
  stop = undefined;
  await stopping;
}
