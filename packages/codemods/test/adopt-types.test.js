import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { adoptCases } from "./adopt-cases.js";

test("TypeScript that passed a strict check still passes it after adopt", () => {
  const cases = adoptCases.filter(({ filename }) => filename.endsWith(".ts"));
  const files = cases.flatMap(({ source, expected }, index) => [
    [`before-${index}.ts`, `export ${source}`],
    [`after-${index}.ts`, `export ${expected}`],
  ]);
  const compilerOptions = {
    strict: true,
    noUnusedLocals: true,
    target: "es2022",
    types: [],
    skipLibCheck: true,
  };
  const project = createProject({ ...Object.fromEntries(files), "tsconfig.json": { compilerOptions } });
  const { status, stdout, stderr } = project.autoviv(["check"]);
  expect(cases.length).toBeGreaterThan(10);
  expect(status, stdout + stderr).toBe(0);
});
