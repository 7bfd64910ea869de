import { stripVTControlCharacters } from "node:util";
import { formatMessages } from "esbuild";
import { build, createLogger, createServer } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { createSite } from "./support/app.js";
import { bundlers } from "./support/bundlers.js";
import { importPlugin } from "./support/entries.js";

const doubtful = "const groups = {};\nexport const add = (k) => groups#[k]#.push(1);\n";

async function logged(build) {
  const warnings = [];
  await build({
    onLog: (_, { loc, message }) => warnings.push(`${loc.file}:${loc.line}:${loc.column} ${message}`),
  });
  return warnings;
}
async function inStats(build) {
  const warnings = [];
  const listener = ({ hooks }) =>
    hooks.done.tap("test", (stats) =>
      warnings.push(...stats.toJson({ all: false, warnings: true }).warnings),
    );
  await build({}, [listener]);
  return warnings.map(({ message }) => message);
}
const inResult = async (build) => formatMessages((await build()).warnings, { kind: "warning" });

test.each([
  ["rollup", logged, "main.js:2:32"],
  ["rolldown", logged, "main.js:2:32"],
  ["webpack", inStats, "main.js:2:33"],
  ["rspack", inStats, "main.js:2:33"],
  ["esbuild", inResult, "main.js:2:32"],
])("%s shows a warning once, in its own way", async (name, warningsOf, place) => {
  const project = createProject({ "src/main.js": doubtful });
  const plugin = (await importPlugin(name))();
  const warnings = await warningsOf((extra, others = []) =>
    bundlers[name].build(project, [plugin, ...others], extra),
  );
  expect(warnings).toEqual([expect.stringContaining(place)]);
  expect(warnings[0]).toContain("groups[k]#");
});

describe("Vite shows each warning once, at its place in the file", () => {
  const files = {
    "index.html": `<script type="module" src="/src/main.js"></script>\n<script>\nconst o = {}; o#[1]++;</script>`,
    "src/main.js": `export * from "./a.js";\nimport B from "./B.svelte";\nimport C from "./C.vue";\nconsole.log(B, C);`,
    "src/a.js": doubtful,
    "src/B.svelte": `<button onclick={vote}>a</button>\n<script>\nlet votes = $state();\nconst vote = () => votes#[1]++;\n</script>`,
    "src/C.vue": `<template>a</template>\n<script setup lang="ts">\nconst o = {};\no#[1]++;\n</script>\n<style>a {}</style>`,
  };
  function listen() {
    const warnings = [];
    const warn = (message) => warnings.push(stripVTControlCharacters(message));
    const places = () =>
      warnings
        .filter((warning) => /\[(?:plain-object|untracked-state)\]/.test(warning))
        .map((warning) => /[\w.]+:\d+:\d+/.exec(warning)[0])
        .sort();
    const config = {
      root: createSite(files).root,
      logLevel: "warn",
      customLogger: { ...createLogger("silent"), warn },
    };
    return { config, places };
  }

  test("in a build", async () => {
    const { config, places } = listen();
    await build({ ...config, build: { write: false, minify: false } });
    expect(places()).toEqual(["B.svelte:4:25", "C.vue:4:2", "a.js:2:33", "index.html:3:16"]);
  });

  test("in the dev server, which counts columns from 0", async () => {
    const { config, places } = listen();
    const server = await createServer({
      ...config,
      optimizeDeps: { noDiscovery: true },
      server: { middlewareMode: true, ws: false, watch: null, preTransformRequests: false },
    });
    onTestFinished(() => server.close());
    await server.transformIndexHtml("/index.html", files["index.html"]);
    for (const environment of Object.values(server.environments))
      for (const file of ["a.js", "B.svelte", "C.vue"]) await environment.transformRequest(`/src/${file}`);
    expect(places()).toEqual(["B.svelte:4:24", "C.vue:4:1", "a.js:2:32", "index.html:3:16"]);
  });
});
