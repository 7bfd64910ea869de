import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { installed } from "../../../test/support/project.js";
import { copyExample } from "./support/app.js";

test("the Babel example totals its sales", () => {
  const project = copyExample("babel");
  const [, ...buildArguments] = JSON.parse(project.read("package.json")).scripts.build.split(" ");
  expect(project.node([installed("@babel/cli/bin/babel.js"), ...buildArguments]).stderr).toBe("");
  expect(project.node(["dist/report.js", "sales.csv"]).stdout).toBe(
    "2024: Oslo 165, Lima 80\n2025: Lima 210, Oslo 95, Pune 60\n",
  );
});

// The browser suite opens the page.
test("the Vite example builds and passes its test", () => {
  const project = copyExample("vite");
  expect(project.node([installed("vite/bin/vite.js"), "build"])).toMatchObject({ status: 0, stderr: "" });
  expect(readdirSync(project.path("dist/assets"))).toHaveLength(1);
  expect(project.node([installed("vitest/vitest.mjs"), "run"])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("1 passed"),
  });
});
