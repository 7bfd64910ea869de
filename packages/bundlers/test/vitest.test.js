import { expect, test } from "vitest";
import { createProject, installed } from "../../../test/support/project.js";

test("Vitest runs tests, and reports failures and coverage on the user's lines", () => {
  const project = createProject({
    "vitest.config.cjs": `module.exports = {
      plugins: [require("autoviv/vite")()],
      test: { coverage: { enabled: true, reportOnFailure: true, reporter: "json", include: ["src/**"] } },
    };`,
    "src/tally.ts": `export function tally(words: string[]) {
      let counts: Map<string, number> | undefined;
      for (const word of words) {
        if (word === "") {
          counts#["empty"]++;
        }
        counts#[word]++;
      }
      return counts;
    }`,
    "src/untested.js": `export function add(state, item) {\n  state.items#.push(item);\n}`,
    "tally.test.ts": `import { expect, test, vi } from "vitest";
import { tally } from "./src/tally.ts";
vi.mock("node:os", () => { let os; os#.name = "mock"; return os; });
test("passes", async () => {
  let expected: Map<string, number> | undefined;
  expected#["a"] += 2;
  expect(tally(["a", "a"])).toEqual(expected);
  expect((await import("node:os")).name).toBe("mock");
});
test("fails", () => {
  let m; m#[0]++; throw new Error("here");
});`,
  });
  const { stdout, stderr } = project.node([installed("vitest/vitest.mjs"), "run"]);
  expect(stdout).toContain("1 failed | 1 passed");
  expect(stderr).toContain("tally.test.ts:11:25");

  const coverage = JSON.parse(project.read("coverage/coverage-final.json"));
  const hitsByLine = (file) => {
    const { statementMap, s: hits } = coverage[project.path(file)];
    return Object.entries(statementMap).map(([key, { start }]) => [start.line, hits[key]]);
  };
  expect(Object.fromEntries(hitsByLine("src/tally.ts"))).toEqual({ 3: 1, 4: 2, 5: 0, 7: 2, 9: 1 });
  expect(hitsByLine("src/untested.js")).toEqual([[2, 0]]);
});
