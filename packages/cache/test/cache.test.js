import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { Cache } from "../src/index.ts";

function setUp() {
  const project = createProject({ "node_modules/.keep": "", "src/.keep": "" });
  const folder = project.path("node_modules/.cache/autoviv");
  const entries = () => readdirSync(folder).map((name) => join(folder, name));
  return { project, entries, open: () => new Cache(project.path("src")) };
}

test("a value lasts as long as its name and content, and an edit replaces it", () => {
  const { open, entries } = setUp();
  open().set(["a.ts", { builtins: true }], "text", { code: "é" });
  expect(open().get(["a.ts", { builtins: true }], "text")).toEqual({ code: "é" });
  expect(open().get(["a.ts", { builtins: false }], "text")).toBeUndefined();
  expect(open().remember(["a.ts", { builtins: true }], "edited", () => 2)).toBe(2);
  expect(open().remember(["a.ts", { builtins: true }], "edited", () => 3)).toBe(2);
  expect(entries()).toHaveLength(1);
});

test.each([
  ["emptied", () => ""],
  ["cut short", (text) => text.slice(0, -2)],
  ["changed, but still JSON", (text) => text.replace("right", "wrong")],
])("an entry that was %s is computed again", (_, damage) => {
  const { open, entries } = setUp();
  open().set("a", "text", "right");
  for (const entry of entries()) writeFileSync(entry, damage(readFileSync(entry, "utf8")));
  expect(open().remember("a", "text", () => "fresh")).toBe("fresh");
  expect(open().get("a", "text")).toBe("fresh");
});

test("a cache that cannot be written does no harm, and leaves nothing behind", () => {
  const blocked = setUp();
  blocked.project.write("node_modules/.cache", "a file");
  expect(blocked.open().remember("a", "text", () => 1)).toBe(1);

  const { open, entries } = setUp();
  open().set("a", "text", 1);
  const [entry] = entries();
  rmSync(entry);
  mkdirSync(entry);
  expect(open().remember("a", "text", () => 2)).toBe(2);
  expect(entries()).toEqual([entry]);
});

test("AUTOVIV_CACHE=0 turns it off", () => {
  const { open } = setUp();
  open().set("a", "text", 1);
  vi.stubEnv("AUTOVIV_CACHE", "0");
  const cache = open();
  vi.unstubAllEnvs();
  expect(cache.get("a", "text")).toBeUndefined();
});
