import { expect, test } from "vitest";
import { freePort } from "../../test/support/free-port.js";
import { locations } from "../../test/support/typescript.js";
import { toolProject } from "./support.js";

const NUXT = "node_modules/nuxt/bin/nuxt.mjs";
const APP = {
  "nuxt.config.ts": `export default defineNuxtConfig({
    compatibilityDate: "2025-07-15",
    devtools: { enabled: false },
    modules: ["autoviv/nuxt"],
  });`,
  "tsconfig.json": {
    files: [],
    references: ["app", "server"].map((name) => ({ path: `./.nuxt/tsconfig.${name}.json` })),
  },
  "app/pages/votes.vue": `
    <script setup lang="ts">
    let votes: Map<string, number> | undefined;
    votes#["a"] += 2;
    definePageMeta({ path: "/moved", middleware: "mark" });
    const mark = useState("mark");
    </script>
    <template><p>{{ votes?.get("a") }} {{ mark }}</p></template>`,
  "app/middleware/mark.ts": `export default defineNuxtRouteMiddleware(() => void useState("mark", () => "marked"));`,
  "server/utils/tally.ts": `
    let counts: Map<string, number> | undefined;
    export const tally = (key: string) => ++counts#[key];`,
  "server/api/tally.ts": `
    export default defineEventHandler(() => {
      const result: { list?: number[] } = {};
      result.list#.push(tally("a"), tally("a"));
      return result;
    });`,
};

async function expectServes(port) {
  const get = (path) => fetch(`http://127.0.0.1:${port}${path}`);
  expect(await (await get("/api/tally")).json()).toEqual({ list: [1, 2] });
  expect(await (await get("/moved")).text()).toContain("<p>2 marked</p>");
}

test("nuxt typecheck reports a mistake where it is", () => {
  const page = APP["app/pages/votes.vue"].replace('votes#["a"]', "votes#[«2345»1]");
  const project = toolProject({ ...APP, "app/pages/votes.vue": page });
  const { output, status } = project.exec("nuxt", "typecheck");
  expect(locations(output), output).toEqual(project.expected);
  expect(status).not.toBe(0);
});

test("nuxt build compiles the server, and keeps a page's metadata", async () => {
  const project = toolProject(APP);
  const { output, status } = project.run([NUXT, "build"]);
  expect(status, output).toBe(0);
  const port = await freePort();
  await project.start([".output/server/index.mjs"], { HOST: "127.0.0.1", PORT: port })(/Listening/);
  await expectServes(port);
});

test("nuxt dev does too", async () => {
  const port = await freePort();
  await toolProject(APP).start([NUXT, "dev", "--no-fork", "--host", "127.0.0.1", "--port", port])(/Ready in/);
  // It answers before it has built the application.
  const status = async () => (await fetch(`http://127.0.0.1:${port}/moved`)).status;
  await expect.poll(status, { timeout: 200_000 }).not.toBe(503);
  await expectServes(port);
});
