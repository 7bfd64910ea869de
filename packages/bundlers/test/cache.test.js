import { readdirSync, writeFileSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

const BUILD = `import autoviv from "autoviv/rolldown";
  import { rolldown } from "rolldown";
  const onwarn = ({ code, pluginCode }) => console.log(pluginCode ?? code);
  const bundle = await rolldown({ input: "a.js", plugins: [autoviv()], onwarn });
  await bundle.write({ file: "bare.mjs" });
  await bundle.write({ file: "mapped.mjs", sourcemap: true });`;

const source = (value) => `let m; const o = {};
m#[1] = ${value}; console.log(m.get(1));
export const never = () => o#[1];`;

test("a build with a full, stale or damaged cache gives the same code, map and warnings", () => {
  const project = createProject({ "build.mjs": BUILD, "a.js": source(1), "node_modules/.keep": "" });
  const folder = project.path("node_modules/.cache/autoviv");
  function expectBuild(value) {
    expect(project.node(["build.mjs"])).toMatchObject({ stdout: "plain-object\nplain-object\n", stderr: "" });
    expect(project.node(["bare.mjs"]).stdout).toBe(`${value}\n`);
    const before = project.read("mapped.mjs").split("console")[0].split("\n");
    const position = { line: before.length, column: before.at(-1).length };
    expect(originalPositionFor(new TraceMap(project.read("mapped.mjs.map")), position)).toMatchObject({
      line: 2,
      column: source(value).split("\n")[1].indexOf("console"),
    });
  }
  expectBuild(1);
  expect(readdirSync(folder)).toHaveLength(2);
  expectBuild(1);
  project.write("a.js", source(222));
  expectBuild(222);
  for (const name of readdirSync(folder)) writeFileSync(`${folder}/${name}`, "damaged");
  expectBuild(222);
});
