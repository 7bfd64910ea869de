import { describe, expect, test } from "vitest";
import { init } from "./support.js";

const withTypeScript = (range, version) => ({
  "package.json": { devDependencies: { typescript: range } },
  "node_modules/typescript/package.json": { version },
});

describe("TypeScript 7.0", () => {
  test.each([
    ["~7.0.2", "~7.1.2"],
    ["7.0.2", "7.1.2"],
    ["^7.0.0", "^7.1.2"],
    ["7.0.x", "~7.1.2"],
  ])("%s moves to %s", async (range, moved) => {
    const { json, changes } = await init(withTypeScript(range, "7.0.2"));
    expect(json("package.json").devDependencies.typescript).toBe(moved);
    expect(changes[0].summaries[0]).toContain(`moved typescript from ${range} to ${moved}`);
  });

  test.each([
    ["^7.0.2", "7.1.2", ""],
    ["~6.0.3", "6.0.3", ""],
    [
      "catalog:",
      "7.0.2",
      "TypeScript 7.0 has no API for `autoviv check` to use. Move it to 7.1 in the workspace's catalog.",
    ],
    ["^5.0.0", "5.3.3", "TypeScript before 5.4: update it, and run init again."],
  ])("%s, with %s installed, stays", async (range, version, notes) => {
    expect(await init(withTypeScript(range, version))).toMatchObject({ changes: [], notes });
  });

  test.each([
    ["package-lock.json", "npm"],
    ["pnpm-lock.yaml", "pnpm"],
    ["yarn.lock", "yarn"],
    ["bun.lock", "bun"],
  ])("beside %s it asks for %s install", async (lockfile, manager) => {
    const { todo } = await init({
      ...withTypeScript("~7.0.2", "7.0.2"),
      "package-lock.json": undefined,
      [lockfile]: "",
    });
    expect(todo).toEqual([`Install TypeScript 7.1: ${manager} install`]);
  });
});

test("a checker that loads TypeScript is named on 7, and its script stays", async () => {
  const manifest = { scripts: { check: "vue-tsc" }, devDependencies: { typescript: "^7.1.2" } };
  expect(await init({ "package.json": manifest })).toMatchObject({
    changes: [],
    notes: expect.stringContaining("vue-tsc: on TypeScript 7"),
  });
});

test("a tool that is too old keeps its config", async () => {
  const files = { "package.json": { devDependencies: { prettier: "^2.8.0" } }, ".prettierrc": "{}" };
  expect(await init(files)).toMatchObject({
    changes: [],
    notes: "Prettier before 3.0: update it, and run init again.",
  });
});

describe("in a workspace's package", () => {
  const workspace = {
    "package.json": { workspaces: ["packages/*"], dependencies: { prettier: "3" } },
    ".prettierrc": "{}",
    "packages/app/package.json": { name: "app", scripts: { build: "tsc" }, dependencies: { autoviv: "*" } },
    "packages/app/src/index.ts": "",
  };

  test("the root's config is edited if it can load autoviv", async () => {
    const { changed, notes } = await init(
      { ...workspace, "node_modules/autoviv/package.json": { version: "0.1.0" } },
      "packages/app/src",
    );
    expect([Object.keys(changed), notes]).toEqual([["packages/app/package.json", ".prettierrc"], ""]);
  });

  test("and else is left, and not hidden by a new one", async () => {
    const { changed, notes } = await init(workspace, "packages/app");
    expect(Object.keys(changed)).toEqual(["packages/app/package.json"]);
    expect(notes).toContain("../../.prettierrc is left as it is, because autoviv is not installed in ../..");
    expect(notes).toContain("In ../.., install autoviv and run: npx autoviv init");
  });
});
