// Neovim's own client, which in Debian's version neither pulls diagnostics nor watches files.
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { createNativeProject, lspCommand } from "../../packages/editor/test/support/workspace.js";

const SCRIPT = `
local id = vim.lsp.start_client({
  cmd = vim.json.decode(vim.env.SERVER),
  root_dir = vim.fn.getcwd(),
  settings = { typescript = { disableAutomaticTypeAcquisition = true } },
})
vim.cmd("edit main.ts")
vim.lsp.buf_attach_client(0, id)
local function errors() return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }) end
local function ask(method, line, column, more)
  vim.api.nvim_win_set_cursor(0, { line, column })
  local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)[id].result
end

assert(vim.wait(60000, function() return #errors() > 0 end))
local seen = { errors = vim.tbl_map(function(each) return { each.lnum, each.col, each.end_col } end, errors()) }
seen.hover = ask("hover", 2, 1).contents.value
vim.api.nvim_buf_set_lines(0, 2, 2, false, { 'm#["é"]#.p' })
seen.completions = vim.tbl_map(function(item) return item.label end, ask("completion", 3, 10).items)
vim.lsp.util.apply_workspace_edit(ask("rename", 2, 0, { newName = "map" }), "utf-16")
seen.lines = vim.api.nvim_buf_get_lines(0, 1, -1, false)
io.stdout:write(vim.json.encode(seen))
`;

test("diagnostics, hover, completion and rename", () => {
  const project = createNativeProject({
    "main.ts": 'let m: Map<string, number[]> | undefined;\nm#["😀"]#.push("x");\n',
    "script.lua": SCRIPT,
  });
  const { stdout, stderr, error } = spawnSync(
    "nvim",
    ["--clean", "--headless", "-n", "+luafile script.lua", "+qa!"],
    {
      cwd: project.root,
      encoding: "utf8",
      env: { PATH: process.env.PATH, HOME: project.root, SERVER: JSON.stringify(lspCommand()) },
    },
  );
  if (error) throw new Error("This test needs Neovim. On Debian, install it with: apt-get install neovim");
  expect(stdout, stderr).not.toBe("");
  expect(JSON.parse(stdout)).toEqual({
    // Its columns count bytes.
    errors: [[1, 17, 20]],
    hover: expect.stringContaining("Creates `new Map()` if the value is missing."),
    completions: expect.arrayContaining(["push"]),
    lines: ['map#["😀"]#.push("x");', 'map#["é"]#.p'],
  });
});
