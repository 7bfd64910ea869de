// Real VS Code, served by code-server and driven through Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inject } from "vitest";
import { launchChromium } from "../browser/chromium.js";

const BUILD = fileURLToPath(new URL("../../packages/vscode/build.js", import.meta.url));

const SETTINGS = {
  "breadcrumbs.enabled": false,
  "chat.disableAIFeatures": true,
  "editor.cursorBlinking": "solid",
  "editor.fontSize": 14,
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "afterDelay",
  "files.autoSaveDelay": 100,
  "git.enabled": false,
  "js/ts.tsserver.automaticTypeAcquisition.enabled": false,
  "json.schemaDownload.enable": false,
  "telemetry.telemetryLevel": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** Installs the built extension. All state goes in `home`. */
export async function startVsCode(home) {
  const vsix = join(home, "autoviv.vsix");
  execFileSync(process.execPath, [BUILD, vsix]);
  mkdirSync(join(home, "data/User"), { recursive: true });
  writeFileSync(join(home, "data/User/settings.json"), JSON.stringify(SETTINGS));
  // An empty gallery keeps it off the network.
  const env = { PATH: inject("editorsPath"), HOME: home, EXTENSIONS_GALLERY: "{}" };
  const args = ["--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
  execFileSync("code-server", [...args, "--install-extension", vsix], { env, stdio: "pipe" });

  const off = ["telemetry", "update-check", "workspace-trust", "proxy"].map((name) => `--disable-${name}`);
  const server = spawn("code-server", [...args, "--auth", "none", "--bind-addr", "127.0.0.1:0", ...off], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const exited = once(server, "exit");
  let log = "";
  const address = await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => {
      const match = /listening on (http:\S+)/.exec((log += text));
      if (match) resolve(match[1]);
    });
    exited.then(() => reject(new Error(`code-server stopped:\n${log}`)));
  });
  const browser = await launchChromium();

  return {
    /** A new window on a folder, with one file open. */
    async open(folder, file) {
      const page = await browser.newPage({ viewport: { width: 1000, height: 480 } });
      page.setDefaultTimeout(90_000);
      await page.route(
        ({ hostname }) => hostname !== "127.0.0.1",
        (route) => route.abort(),
      );
      await page.goto(`${address}?${new URLSearchParams({ folder })}`);
      await page.getByRole("treeitem", { name: file }).dblclick();
      await page.locator(".view-line").first().waitFor();
      return page;
    },
    /** The command lines of all that it has started. */
    commands: () =>
      execFileSync("ps", ["-ww", "-o", "args=", "-g", String(server.pid)], { encoding: "utf8" }),
    async stop() {
      await browser.close();
      // Its group has the extension hosts and their servers.
      process.kill(-server.pid, "SIGKILL");
      await exited;
    },
  };
}
