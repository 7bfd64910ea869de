import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { appOutput, createApp, runBundle, thrownAt } from "../../packages/bundlers/test/support/app.js";

const executable = fileURLToPath(new URL("node_modules/bun/bin/bun.exe", import.meta.url));
const bun = (project, ...args) => project.node(args, { executable, env: { DO_NOT_TRACK: "1" } });

const setUp = {
  "preload.js": `import autoviv from "autoviv/bun";\nBun.plugin(autoviv());`,
  "bunfig.toml": `preload = ["./preload.js"]\n[test]\npreload = ["./preload.js"]\n[install]\nauto = "disable"`,
};
const buildScript = `import autoviv from "autoviv/bun";
  await Bun.build({
    entrypoints: ["src/main.js"], outdir: "dist", naming: "main.mjs", sourcemap: "linked", plugins: [autoviv()],
  });`;

test("bun run runs the app", () => {
  const project = createApp(setUp);
  const { stdout, stderr } = bun(project, "src/main.js");
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual(appOutput);
  expect(bun(project, "src/main.js", "ts").stderr).toContain("count.ts:6:");
});

test("bun run loads CommonJS, through import and require", () => {
  const list = (value) => `let list;\nlist#.push(${value});\nmodule.exports = list;`;
  const project = createApp({
    ...setUp,
    "one.cjs": list(1),
    "two.js": list(2),
    "main.js": `import one from "./one.cjs";\nconsole.log([...one, ...require("./two.js")].join());`,
  });
  expect(bun(project, "main.js")).toMatchObject({ stdout: "1,2\n", stderr: "" });
});

test("bun test runs tests that use #", () => {
  const project = createApp({
    ...setUp,
    "a.test.ts": `import { expect, test } from "bun:test";
      test("counts", () => { let n: number | undefined; n#++; expect(n).toBe(1); });`,
  });
  expect(bun(project, "test")).toMatchObject({ status: 0, stderr: expect.stringContaining("1 pass") });
});

test("Bun.build bundles the app", () => {
  const project = createApp({ "build.js": buildScript });
  expect(bun(project, "--no-install", "build.js").stderr).toBe("");
  expect(runBundle(project)).toEqual(appOutput);
  // Bun takes no source map from a plugin, so only the line is right.
  expect(thrownAt(project, "ts")).toMatch(/^count\.ts:6:/);
});

test("Bun.build warns, and compiles a script that it ships as a file", () => {
  const project = createApp({
    "build.js": buildScript.replace("plugins:", 'loader: { ".cjs": "file" }, plugins:'),
    "src/main.js": `import path from "./shipped.cjs";\nawait import(path);`,
    "src/shipped.cjs": "let n;\nconsole.log(++n#);\nconst o = {};\nconst never = () => o#[1]++;",
  });
  expect(bun(project, "--no-install", "build.js").stderr).toContain("src/shipped.cjs:4:22: warning: ");
  expect(runBundle(project)).toBe(1);
});

test.each(["src/main.js", "build.js"])("bun %s reports a compile error", (file) => {
  const setUpFiles = file === "build.js" ? { "build.js": buildScript } : setUp;
  const project = createApp({ ...setUpFiles, "src/plain.js": "export const plain =\n  f()#[0];\n" });
  const { status, stderr } = bun(project, "--no-install", file);
  expect(status).toBe(1);
  for (const part of ["src/plain.js:2:6", "[not-assignable]", "f()#[0];"]) expect(stderr).toContain(part);
  expect(stderr).not.toContain("autoviv/dist");
});
