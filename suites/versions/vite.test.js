import { expect, test } from "vitest";
import {
  createApp,
  createSite,
  expectWorkingApp,
  runBundle,
} from "../../packages/bundlers/test/support/app.js";
import { suitePackages } from "../../test/support/suite.js";
import { runScript } from "./support.js";

const packages = suitePackages(import.meta.url, ["vite"]);
const config = `import autoviv from "autoviv/vite";
  export default {
    plugins: [autoviv()],
    esbuild: { jsxDev: false },
    build: { ssr: "src/main.js", sourcemap: true, rollupOptions: { output: { entryFileNames: "main.mjs" } } },
  };`;

test("Vite 7 bundles the app", () => {
  const project = createApp({ "vite.config.mjs": config }, { packages });
  expect(project.node(["node_modules/vite/bin/vite.js", "build"])).toMatchObject({
    stdout: expect.stringContaining("vite v7."),
    stderr: "",
  });
  expectWorkingApp(project);
});

test("Vite 7 scans for dependencies, which it does with esbuild", () => {
  const project = createApp(
    {
      "package.json": { type: "module" },
      "vite.config.mjs": config,
      "index.html": `<script type="module" src="/page.ts"></script>`,
      "page.ts": `import "found";\nlet n: number;\nn#++;`,
      "node_modules/found/package.json": { name: "found", type: "module" },
      "node_modules/found/index.js": "export {};",
      "scan.js": `import { createServer } from "vite";
        const server = await createServer({ server: { middlewareMode: true, ws: false } });
        const { depsOptimizer } = server.environments.client;
        await depsOptimizer.scanProcessing;
        console.log(JSON.stringify(Object.keys(depsOptimizer.metadata.discovered)));
        await server.close();`,
    },
    { packages },
  );
  expect(runScript(project, ["scan.js"])).toEqual(["found"]);
});

test("Vite 7 builds a Vue component with an early @vitejs/plugin-vue", () => {
  const project = createSite(
    {
      "vite.config.js": `import vue from "@vitejs/plugin-vue";\n${config.replace("autoviv()", "vue(), autoviv()")}`,
      "src/main.js": `import { createSSRApp } from "vue";
        import { renderToString } from "vue/server-renderer";
        import Clicks from "./Clicks.vue";
        console.log(JSON.stringify(await renderToString(createSSRApp(Clicks, { label: "vue" }))));`,
    },
    { packages: suitePackages(import.meta.url, ["vite", "vue", "@vitejs/plugin-vue"]) },
  );
  expect(project.node(["node_modules/vite/bin/vite.js", "build"])).toMatchObject({ status: 0, stderr: "" });
  expect(runBundle(project)).toBe("<button>vue 0</button>");
});
