// The repository works however it was checked out.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { createProject } from "./support/project.js";
import { readText } from "./support/read-text.js";

const inRepository = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

test("setup passes over what is no package", () => {
  const project = createProject({
    "packages/.DS_Store": "",
    "packages/left-over/node_modules/.keep": "",
    "packages/real/src/index.ts": "",
    "dist/compiler.mjs": "",
  });
  expect(project.node([inRepository("scripts/setup.js")])).toMatchObject({ status: 0, stderr: "" });
});

test("git gives a file LF line ends where it would give it CRLF", () => {
  const project = createProject({
    ".gitattributes": readText(inRepository(".gitattributes")),
    "a.txt": "a\n",
  });
  const env = { PATH: process.env.PATH };
  const git = (...args) =>
    execFileSync("git", ["-c", "core.autocrlf=true", ...args], { cwd: project.root, env, stdio: "pipe" });
  git("init");
  git("add", "a.txt");
  git("checkout-index", "--prefix=out/", "a.txt");
  expect(project.read("out/a.txt")).toBe("a\n");
});
