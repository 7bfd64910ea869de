// Bun runs sources itself, and takes a plugin from a file that bunfig.toml preloads.
import { hasFlag } from "../edit/shell.ts";
import { Unsafe } from "../edit/unsafe.ts";
import type { Tool } from "./tool.ts";

const PRELOAD = "autoviv.preload.mjs";
const PLUGIN = 'import autoviv from "autoviv/bun";\n\nBun.plugin(autoviv());\n';
const SETTING = `preload = ["./${PRELOAD}"]\n`;

/** The setting goes at the top, for `bun run`, and under `[test]`, for `bun test`. */
function withPreload(toml: string): string {
  if (/\bpreload\b|^\s*test\s*[.=]/m.test(toml))
    throw new Unsafe("it has settings that these must be merged with");
  const setting = toml.includes("\r\n") ? SETTING.replace("\n", "\r\n") : SETTING;
  const lineEnd = toml.includes("\r\n") ? "\r\n" : "\n";
  const table = /^\[test\].*\r?\n/m;
  const rest = table.test(toml)
    ? toml.replace(table, `$&${setting}`)
    : `${toml.trim() && toml.trimEnd() + lineEnd + lineEnd}[test]${lineEnd}${setting}`;
  return setting + lineEnd + rest;
}

export const bun: Tool = {
  name: "Bun",
  command: /^bun$/,
  // `bun init` writes no script.
  packages: ["@types/bun"],
  finish(project) {
    const calls = project.calls(/^bun$/);
    if (calls.some(({ args }) => args[0]?.value === "build")) {
      project.unsupported.add(
        "bun build: the command takes no plugins. Call Bun.build with `plugins: [autoviv()]`, from autoviv/bun.",
      );
    }
    const runsSources =
      "@types/bun" in project.dependencies ||
      calls.some(
        (call) =>
          call.args[0]?.value === "test" ||
          (call.args[0]?.value !== "build" && hasFlag(call, /\.[cm]?[jt]sx?$/)),
      );
    if (!runsSources) return;
    const preloaded = project.exists("bunfig.toml")
      ? project.names.filter((name) => /preload/.test(name) && project.mentions(name, /autoviv\/bun/))
      : [];
    if (preloaded.some((name) => project.mentions("bunfig.toml", new RegExp(name.replace(/\W/g, "\\$&")))))
      return;

    const edit = { summary: "set up Bun", template: "" };
    project.edit(PRELOAD, { ...edit, byHand: `It should hold:\n${PLUGIN}` }, (text) => text || PLUGIN);
    project.edit(
      "bunfig.toml",
      { ...edit, byHand: `For Bun, add at the top and under [test]:\n${SETTING.trim()}` },
      withPreload,
    );
  },
};
