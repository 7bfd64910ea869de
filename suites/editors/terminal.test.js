// Neovim and Helix, each configured by the manual's own lines.
import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, inject, onTestFinished, test } from "vitest";
import { createNativeProject } from "../../packages/editor/test/support/workspace.js";
import { installed } from "../../test/support/project.js";

const MANUAL = readFileSync(new URL("../../docs/editor.md", import.meta.url), "utf8");
const snippet = (language) => MANUAL.split(`\`\`\`${language}\n`)[1].split("```")[0];

const SOURCE = 'let m: Map<string, number[]> | undefined;\nm#["😀"]#.push("x");\n';

/** A project with the command where npm puts it, and the options that keep an editor inside that project. */
function setUp(files) {
  const project = createNativeProject({ "main.ts": SOURCE, ...files });
  const command = installed("autoviv/dist/cli.mjs");
  chmodSync(command, 0o755);
  mkdirSync(project.path("node_modules/.bin"));
  symlinkSync(command, project.path("node_modules/.bin/autoviv"));
  const env = {
    PATH: inject("editorsPath"),
    HOME: project.root,
    LANG: "C.UTF-8",
    npm_config_offline: "true",
  };
  return { project, options: { cwd: project.root, env, encoding: "utf8" } };
}

const NEOVIM_SCRIPT = `
vim.cmd.edit("main.ts")
local function errors() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) end
assert(vim.wait(60000, function() return #errors() > 0 end), "no diagnostics")
local client = vim.lsp.get_clients({ name = "autoviv" })[1]
local function ask(method, line, column)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  return client:request_sync("textDocument/" .. method, params, 60000, vim.fn.bufnr()).result
end

local seen = { errors = vim.tbl_map(function(each) return { each.lnum, each.col, each.end_col } end, errors()) }
seen.hover = ask("hover", 2, 1).contents.value
vim.o.virtualedit = "onemore"
vim.api.nvim_buf_set_lines(0, 2, 2, false, { 'm#["é"]#.p' })
seen.completions = vim.tbl_map(function(item) return item.label end, ask("completion", 3, 11).items)
vim.api.nvim_win_set_cursor(0, { 2, 0 })
vim.lsp.buf.rename("map")
vim.wait(60000, function() return vim.startswith(vim.fn.getline(2), "map") end)
seen.lines = vim.api.nvim_buf_get_lines(0, 1, -1, false)
io.stdout:write(vim.json.encode(seen))
`;

test("Neovim: a diagnostic, a hover, a completion and a rename", () => {
  const { options } = setUp({ ".config/nvim/init.lua": snippet("lua"), "script.lua": NEOVIM_SCRIPT });
  const { stdout, stderr } = spawnSync("nvim", ["--headless", "-n", "+luafile script.lua", "+qa!"], options);
  expect(stdout, stderr).not.toBe("");
  expect(JSON.parse(stdout)).toEqual({
    // Its columns count bytes.
    errors: [[1, 17, 20]],
    hover: expect.stringContaining("Creates `new Map()` if the value is missing."),
    completions: expect.arrayContaining(["push"]),
    lines: ['map#["😀"]#.push("x");', 'map#["é"]#.p'],
  });
});

test("Helix: a diagnostic, a hover, a completion and a rename", async () => {
  const { project, options } = setUp({ ".helix/languages.toml": snippet("toml") });
  const tmux = (...args) => execFileSync("tmux", ["-S", project.path("tmux"), ...args], options);
  const type = (...keys) => tmux("send-keys", ...keys);
  const eventually = (read) => expect.poll(read, { timeout: 60_000, interval: 100 });
  const screen = () => eventually(() => tmux("capture-pane", "-p"));
  tmux("new-session", "-d", "-x", "160", "-y", "40", "hx", "main.ts");
  onTestFinished(() => void tmux("kill-server"));

  await screen().toMatch(/main\.ts.*● 1 /);
  type("]d");
  await screen().toContain("Argument of type 'string' is not assignable");
  type("2Gl k");
  await screen().toContain("Creates new Map() if the value is missing.");
  type('om#["é"]#.unsh');
  await screen().toMatch(/unshift +method/);
  // Escape with a key close behind it would be read as Alt.
  type("Escape");
  await screen().toMatch(/NOR .*main\.ts/);
  type("2G r");
  await screen().toContain("rename-to:m");
  type("ap", "Enter");
  await screen().toContain("let map:");
  type(":w", "Enter");
  await eventually(() => project.read("main.ts")).toBe(`${SOURCE.replace(/\bm\b/g, "map")}map#["é"]#.unsh\n`);
});
