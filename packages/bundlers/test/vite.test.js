import { readdirSync } from "node:fs";
import { build, createLogger, createServer } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createSite, thrownAt } from "./support/app.js";
import { bundlers } from "./support/bundlers.js";

const components = {
  "src/render.js": `
    import { createElement } from "react";
    import { renderToString as react } from "react-dom/server";
    import { render } from "svelte/server";
    import { createSSRApp } from "vue";
    import { renderToString as vue } from "vue/server-renderer";
    const by = {
      tsx: (module) => react(createElement(module.Clicks)),
      vue: (module) => vue(createSSRApp(module.default, { label: "vue" })),
      svelte: (module) => render(module.default).body,
    };
    export default async (file) =>
      (await by[file.split(".").at(-1)](await import(/* @vite-ignore */ file))).replace(/<[^>]*>/g, "").trim();`,

  "src/Shared.vue": `<script>
    import { append } from "autoviv";
    const registry = append(null, ["module", 1]);
    </script>
    <script setup>
    registry#["setup"]++;
    append(registry, ["macro", 1]);
    </script>
    <template>{{ [...registry.keys()].join() }}</template>`,
  "src/Shared.svelte": `<script module>
    const registry = new Map();
    registry#["module"]++;
    </script>
    <script>
    import { insert } from "autoviv";
    registry#["instance"]++;
    insert(registry, "script", 1);
    </script>
    {[...insert(registry, "markup", 1).keys()].join()}`,
  "src/Macro.vue": `<script setup lang="ts">
    import { merge } from "autoviv";
    const one = merge(null, { a: 1 });
    </script>
    <template>{{ merge(one, { b: 2 }).size }}</template>`,
  "src/External.vue": `<script lang="ts" src="./external.ts"></script><template>{{ list[0] }}</template>`,
  "src/external.ts": `let list: string[] | undefined;\nlist#.push("external");\nexport default { data: () => ({ list }) };`,
  "src/Legacy.svelte": `<script>
    export let words = ["a", "b", "a"];
    let counts;
    $: for (const word of words) counts#[word]++;
    </script>
    {[...counts].join(" ")}`,
  "src/Derived.svelte": `<script>
    const groups = new Map();
    const outer = $derived(groups#[String("outer")]#([inner]).length);
    const inner = $derived(groups#[String("inner")]#.push(1));
    </script>
    {outer} {[...groups.keys()].join()}`,
  "src/Runes.svelte": `<script>import { store } from "./store.svelte.ts";</script>{store.list[0]}`,
  "src/store.svelte.ts": `export const store: { list?: string[] } = $state({});\nstore.list#.push("runes");`,
};

describe("the dev server", () => {
  let project, server;
  const logged = [];

  beforeAll(async () => {
    project = createSite({
      ...components,
      "src/throws.ts": `let m: Map<number, number>;\nm#[0]++; throw new Error("here");`,
      "src/Reactive.svelte": `<script>let counts;\n$: counts#[String(1)]++;</script>{counts.size}`,
      "src/Bad.vue": `<template><p /></template>\n<script setup>\nf()#[0];\n</script>`,
      "node_modules/from-vue/index.js": "export {};",
      "node_modules/from-page/index.js": "export {};",
    });
    project.write(
      "src/Clicks.vue",
      project.read("src/Clicks.vue").replace("import", 'import "from-vue"; import'),
    );
    project.write("index.html", project.read("index.html").replace("let", 'import "from-page"; let'));
    const log = (message) => logged.push(message);
    const customLogger = { ...createLogger("silent"), warn: log, error: log };
    server = await createServer({
      root: project.root,
      customLogger,
      server: { middlewareMode: true, ws: false },
    });
  });
  afterAll(() => server?.close());

  test("scans modules, components and inline scripts for dependencies", async () => {
    const { depsOptimizer } = server.environments.client;
    await depsOptimizer.scanProcessing;
    const { discovered, optimized } = depsOptimizer.metadata;
    expect(Object.keys({ ...discovered, ...optimized })).toEqual(
      expect.arrayContaining(["react-dom/client", "from-vue", "from-page"]),
    );
    expect(logged).toEqual([]);
  });

  test.each([
    ["Clicks.tsx", "react 0"],
    ["Clicks.vue", "vue 0"],
    ["Clicks.svelte", "svelte 0"],
    ["Shared.vue", "module,setup,macro"],
    ["Shared.svelte", "module,instance,script,markup"],
    ["Macro.vue", "2"],
    ["External.vue", "external"],
    ["Legacy.svelte", "a,2 b,1"],
    ["Derived.svelte", "1 inner,outer"],
    ["Runes.svelte", "runes"],
  ])("renders %s on the server", async (file, text) => {
    const { default: render } = await server.ssrLoadModule("/src/render.js");
    expect(await render(`/src/${file}`)).toBe(text);
  });

  test("makes no Svelte state of a temporary, which would run a `$:` statement again", async () => {
    const { code } = await server.transformRequest("/src/Reactive.svelte");
    expect(code.match(/let \w+(?= = .*mutable_source)/g)).toEqual(["let counts"]);
  });

  test("leaves ?raw imports as they were written", async () => {
    for (const file of ["src/plain.js", "src/Clicks.vue"]) {
      expect((await server.ssrLoadModule(`/${file}?raw`)).default).toBe(project.read(file));
    }
  });

  test("maps a stack trace from server code", async () => {
    const error = await server
      .ssrLoadModule("/src/throws.ts", { fixStacktrace: true })
      .catch((error) => error);
    expect(error.stack).toContain("src/throws.ts:2:16");
  });

  test("places an error by the lines of the component", async () => {
    await expect(server.transformRequest("/src/Bad.vue")).rejects.toMatchObject({
      plugin: "autoviv",
      loc: { file: project.path("src/Bad.vue"), line: 3, column: 3 },
      frame: expect.stringContaining("> 3 | f()#[0];"),
    });
  });
});

describe("a build", () => {
  test("compiles the page, its components and its worker, with source maps", async () => {
    const project = createSite();
    const warnings = [];
    const customLogger = { ...createLogger("silent"), warn: (message) => warnings.push(message) };
    await build({
      root: project.root,
      customLogger,
      logLevel: "warn",
      build: { sourcemap: true, minify: false },
    });
    expect(warnings).toEqual([]);

    const assets = readdirSync(project.path("dist/assets"));
    const asset = (pattern) => project.read(`dist/assets/${assets.find((file) => pattern.test(file))}`);
    const posted = [];
    new Function("postMessage", asset(/^worker.*\.js$/))((message) => posted.push(message));
    expect(posted).toEqual(["worker"]);
    expect(project.read("dist/index.html")).toContain('<script type="text/plain">m#[k]</script>');
    expect(JSON.parse(asset(/^index.*\.js\.map$/)).sourcesContent).toEqual(
      expect.arrayContaining(
        ["Clicks.tsx", "Clicks.vue", "Clicks.svelte"].map((file) => project.read(`src/${file}`)),
      ),
    );
  });

  test.each([
    ["vue", "setup", /^Throws.vue:3:10$/],
    ["vue", 'setup lang="ts"', /^Throws.vue:3:10$/],
    // Svelte's plugin applies an earlier plugin's map, and then Vite applies it again. Lines come through that.
    ["svelte", 'module lang="ts"', /^Throws.svelte:3:/],
  ])("maps an error thrown in %s <script %s>", async (extension, attributes, position) => {
    const component = `<script ${attributes}>\nlet m;\nm#[0]++; missing(m);\n</script>`;
    const project = createSite({
      [`src/Throws.${extension}`]: component,
      "src/main.js": `import { createSSRApp } from "vue";
        import { renderToString } from "vue/server-renderer";
        import Throws from "./Throws.${extension}";
        await renderToString(createSSRApp(Throws));`,
    });
    await bundlers.vite.build(project, [], { configFile: undefined, ssr: {} });
    expect(thrownAt(project, "")).toMatch(position);
    expect(JSON.parse(project.read("dist/main.mjs.map")).sourcesContent).toContain(component);
  });

  test("places an error by the lines of the page", async () => {
    const project = createSite({ "index.html": `<p>\n<script type="module">\nf()#[0];\n</script>` });
    await expect(build({ root: project.root, logLevel: "silent" })).rejects.toThrow("index.html:3:3");
  });
});
