import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

test("the packed compiler bundles for a browser, and runs with nothing of Node's", () => {
  const project = createProject({ "page.js": 'export { transform } from "autoviv/compiler";' });
  const { outputFiles } = buildSync({
    entryPoints: [project.path("page.js")],
    bundle: true,
    globalName: "page",
    write: false,
  });
  const code = runInNewContext(`${outputFiles[0].text}; page.transform("m#[1] = 2;").code`, { TextDecoder });
  expect(code).toBe("(m ??= new Map()).set(1, 2);");
});
