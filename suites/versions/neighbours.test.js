// The loader beside Node's test runner and other hooks, on each version of Node.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProject, installed } from "../../test/support/project.js";
import { suitePackages } from "../../test/support/suite.js";
import { NODES } from "./support.js";

const REGISTER = ["--no-warnings", "--import", "autoviv/register"];
const ONE = `let m: any; m#["k"]++; const one: number = m.get("k");`;
const packages = suitePackages(import.meta.url, ["tsx", "mocha"]);
const TYPES = ["module", "commonjs"];

const COVERED = `interface Unused {
  a: 1;
}
export function f(k: string) {
  let m: any;
  if (k) {
    m#[k] = 1;
  } else {
    return 2;
  }
  return m;
}
export function never() {
  return 3;
}
`;

describe.each(Object.entries(NODES))("Node %s", (version, executable) => {
  const run = (files, args) => createProject(files, { packages }).node(args, { executable });

  test.each(TYPES)("--test reports the lines that did not run, in a %s package", (type) => {
    const files = {
      "package.json": { type },
      "c.ts": COVERED,
      "c.test.ts": `import { test } from "node:test"; import { f } from "./c"; test("a", () => void f("a"));`,
    };
    const { stdout, stderr } = run(files, [
      ...REGISTER,
      "--test",
      "--experimental-test-coverage",
      "c.test.ts",
    ]);
    expect(stdout).toMatch(/ c\.ts .*\| +50\.00 \| 9-10 1[34]-15\n/);
    expect(stdout + stderr).not.toMatch(/warning|failed/i);
  });

  test.each(TYPES)("mock.module replaces a file with sugar, in a %s package", (type) => {
    const files = {
      "package.json": { type },
      "db.ts": `${ONE} export const query = () => one;`,
      "report.ts": `import { query } from "./db.js"; export const report = () => query();`,
      "app.ts": `import { mock } from "node:test";
        mock.module("./db.ts", { namedExports: { query: () => "fake" } });
        import("./report.js").then(({ report }) => console.log(report()));`,
    };
    const result = run(files, [...REGISTER, "--experimental-test-module-mocks", "app.ts"]);
    expect(result).toMatchObject({ stdout: "fake\n", stderr: "" });
  });

  test.each(["before", "after"])("hooks that are registered %s it see the project's files", (order) => {
    const files = {
      "package.json": { type: "module" },
      "hooks.js": `export async function load(url, context, next) {
        const loaded = await next(url, context);
        return /plain\\.js|typed\\.ts/.test(url) ? { ...loaded, source: String(loaded.source).replace("real", "hooked") } : loaded;
      }`,
      "spy.js": `import Module from "node:module";
        Module.register("./hooks.js", import.meta.url);
        const previous = Module._extensions[".cts"] ?? Module._extensions[".js"];
        Module._extensions[".cts"] = (module, name) => {
          const compile = module._compile;
          module._compile = (code, ...rest) => compile.call(module, code.replace("real", "hooked"), ...rest);
          previous(module, name);
        };`,
      "plain.js": `export default "real";`,
      "typed.ts": `${ONE} export default "real" + one;`,
      "common.cts": `${ONE} module.exports = "real" + one;`,
      "app.js": `import a from "./plain.js"; import b from "./typed.ts"; import c from "./common.cts"; console.log(a, b, c);`,
    };
    const spy = ["--import", "./spy.js"];
    const result = run(files, [
      ...(order === "before" ? [...spy, ...REGISTER] : [...REGISTER, ...spy]),
      "app.js",
    ]);
    expect(result).toMatchObject({ stdout: "hooked hooked1 hooked1\n", stderr: "" });
  });

  test("require() leaves a plain ES module to Node, and compiles one that imports sugar", () => {
    const files = {
      "node_modules/esm-only/package.json": { type: "module", exports: { import: "./index.js" } },
      "node_modules/esm-only/index.js": `export default 1;`,
      "plain.mjs": `import one from "esm-only"; export const got = one + typeof import.meta.resolve;`,
      "outer.mjs": `export { got } from "./sugar.mts";`,
      "sugar.mts": `import two from "esm-only"; import { createRequire } from "node:module";
        const require = createRequire(import.meta.url); ${ONE} export const got = one + two + typeof require;`,
      "app.cjs": `console.log(require("./plain.mjs").got, require("./outer.mjs").got);`,
    };
    expect(run(files, [...REGISTER, "app.cjs"])).toMatchObject({
      stdout: "1function 2function\n",
      stderr: "",
    });
  });

  test.each(TYPES)("under tsx and Mocha, in a %s package", (type) => {
    const files = {
      "package.json": { type },
      "one.ts": `${ONE} export { one };`,
      "app.ts": `import { one } from "./one"; enum E { A } console.log(one + E.A);`,
      "a.spec.ts": `import { equal } from "node:assert"; import { one } from "./one"; it("counts", () => equal(one, 1));`,
    };
    const tsx = run(files, ["node_modules/tsx/dist/cli.mjs", ...REGISTER, "app.ts"]);
    expect(tsx).toMatchObject({ stdout: "1\n", stderr: "" });
    const mocha = run(files, [
      "node_modules/mocha/bin/mocha.js",
      "--require",
      installed("autoviv/dist/register.mjs"),
      "a.spec.ts",
    ]);
    expect(mocha.stdout, mocha.stderr).toContain("1 passing");
  });

  test.runIf(["20", "26"].includes(version))(
    "run --watch follows imports, inlined enums and mistakes",
    async () => {
      const project = createProject({
        "package.json": { type: "module" },
        "app.ts": `import { one } from "./one"; import { E } from "./e"; console.log("got", one, E.A, process.argv[2]);`,
        "one.ts": `${ONE} export { one };`,
        "e.ts": `export const enum E { A = 5 }`,
      });
      const args = [installed("autoviv/dist/cli.mjs"), "run", "--watch", "app.ts", "--watch"];
      const child = spawn(executable, args, { cwd: project.root });
      onTestFinished(() => child.kill());
      let output = "";
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
      const until = async (text, edit) => {
        output = "";
        // Node may not have heard of a file yet, so the edit is made again.
        const timer = edit && (edit(), setInterval(edit, 15_000));
        await expect
          .poll(() => output.split(text)[1] ?? "", { timeout: 100_000 })
          .toMatch(/(Completed|Failed) running/)
          .finally(() => clearInterval(timer));
      };

      await until("got 1 5 --watch");
      await until("got 1 6", () => project.write("e.ts", `export const enum E { A = 6 }`));
      await until("[not-assignable]", () => project.write("one.ts", `f()#[0] = 1;`));
      await until("got 2 6", () => project.write("one.ts", `export const one = 2;`));
      child.kill();
      await once(child, "close");
    },
  );
});
