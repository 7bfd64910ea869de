// A script that is shipped beside the bundle, or inside it as a URL, must not keep its `#`.
import { readdirSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { build, createServer } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { isStandardJavaScript } from "../src/copied-script.ts";
import { bundlers } from "./support/bundlers.js";
import { importPlugin } from "./support/entries.js";

const script = (name) => `var list;\nlist#.push("ran ${name}");\nreport(list[0]);\n`;
const scripts = (...names) => Object.fromEntries(names.map((name) => [`src/${name}.js`, script(name)]));
const urlOf = (path) => `console.log(new URL(${JSON.stringify(path)}, import.meta.url).href);\n`;

function reportOf(code) {
  let reported;
  runInNewContext(code, { report: (value) => (reported = value) });
  return reported;
}

const inlinedIn = (code) =>
  Array.from(
    code.matchAll(/(["'`])data:[\w/]+script(?:;charset=utf-8)?(;base64)?,(.*?)\1/g),
    ([, , isBase64, data]) => (isBase64 ? atob(data) : decodeURIComponent(data)),
  );

/** Runs each of the scripts above that is in the output, as a file or in a data URL. */
function shipped(project) {
  const texts = readdirSync(project.path("dist"), { recursive: true })
    .filter((file) => /\.m?js$/.test(file))
    .map((file) => project.read(`dist/${file}`));
  return [...texts, ...texts.flatMap(inlinedIn)]
    .filter((text) => text.startsWith("var list;"))
    .map(reportOf)
    .sort();
}

describe("Vite", () => {
  const site = {
    "index.html": `<script type="module" src="/src/main.js"></script>
      <script>with (Math) PI;\n${script("classic")}</script>`,
    "src/main.js": `import url from "./url.js?url";
      import inline from "./inline.js?url&inline";
      import raw from "./raw.js?raw";
      import Worker from "./worker.js?worker";
      console.log(url, inline, raw, Worker);
      ${urlOf("./relative.js")}${urlOf("@/alias.js")}${urlOf("./forced.js?inline")}`,
    "src/worker.js": urlOf("./nested.js"),
    ...scripts("url", "inline", "raw", "relative", "alias", "forced", "nested"),
    "public/vendor.js": "export const hash = /(.*)#(.*)/;",
  };
  const configOf = async (project, options, extra) => ({
    root: project.root,
    logLevel: "silent",
    resolve: { alias: { "@": project.path("src") } },
    plugins: [(await importPlugin("vite"))(options)],
    ...extra,
  });
  const classicIn = (html) => reportOf(/<script>(.*?)<\/script>/s.exec(html)[1]);

  test.each([0, 4096])("compiles them in a build that inlines up to %i bytes", async (assetsInlineLimit) => {
    const project = createProject(site);
    await build(await configOf(project, {}, { build: { assetsInlineLimit } }));
    expect(shipped(project)).toEqual(
      ["alias", "forced", "inline", "nested", "relative", "url"].map((name) => `ran ${name}`),
    );
    const html = project.read("dist/index.html");
    expect(classicIn(html)).toBe("ran classic");
    expect(project.read(`dist${/src="(.*?)"/.exec(html)[1]}`)).toContain('list#.push("ran raw")');
  });

  test.each([0, 4096])(
    "names one that has a mistake, unless it is excluded (%i)",
    async (assetsInlineLimit) => {
      const project = createProject({ ...site, "src/relative.js": "\nf()#[0];" });
      const extra = { build: { assetsInlineLimit } };
      await expect(build(await configOf(project, {}, extra))).rejects.toThrow(/src\/relative\.js:2:[34]/);
      await build(await configOf(project, { exclude: /relative/ }, extra));
    },
  );

  test("refuses to build with # in the public folder, unless it is excluded", async () => {
    const project = createProject({ "index.html": "", "public/lib/sw.js": script("public") });
    await expect(build(await configOf(project))).rejects.toThrow(/public\/lib\/sw\.js:2:4.*as they are/s);
    await build(await configOf(project, { exclude: project.path("public") }));
    expect(project.read("dist/lib/sw.js")).toBe(script("public"));
  });

  describe("the dev server", () => {
    let server;
    const request = (path) => fetch(new URL(path, server.resolvedUrls.local[0]));
    const get = async (path) => (await request(path)).text();
    beforeAll(async () => {
      const project = createProject({ ...site, "public/s w.js": script("public") });
      const extra = { base: "/base/", server: { host: "127.0.0.1", port: 0, ws: false, watch: null } };
      server = await (await createServer(await configOf(project, {}, extra))).listen();
    });
    afterAll(() => server.close());

    test("compiles them", async () => {
      expect(classicIn(await get("."))).toBe("ran classic");
      expect(reportOf(await get("src/url.js"))).toBe("ran url");
      expect(inlinedIn(await get("src/main.js")).map(reportOf)).toEqual(["ran forced"]);
      expect(inlinedIn(await get("src/inline.js?url&inline")).map(reportOf)).toEqual(["ran inline"]);
    });

    test("refuses # in the public folder", async () => {
      const response = await request("s w.js?v=1");
      expect([response.status, await response.text()]).toEqual([
        500,
        expect.stringContaining("public/s w.js"),
      ]);
      expect(await get("vendor.js")).toBe(site["public/vendor.js"]);
    });
  });
});

const imported = `import url from "./a.mjs";\nconsole.log(url);\n`;
const emitter = (project) => ({
  name: "emitter",
  buildStart() {
    this.emitFile({ type: "asset", name: "a.mjs", source: project.read("src/a.mjs") });
  },
});

test.each([
  ...["webpack", "rspack"].flatMap((name) => [
    [name, "new URL", urlOf("./a.mjs"), {}],
    [name, "asset/inline", imported, { rules: [{ test: /a\.mjs$/, type: "asset/inline" }] }],
  ]),
  ["esbuild", "the file loader", imported, { loader: { ".mjs": "file" } }],
  ["esbuild", "the copy loader", imported, { loader: { ".mjs": "copy" } }],
  ["esbuild", "the dataurl loader", imported, { loader: { ".mjs": "dataurl" } }],
  ["rolldown", "an asset module", imported, { moduleTypes: { ".mjs": "asset" } }],
  ["rolldown", "new URL", urlOf("./a.mjs"), { experimental: { resolveNewUrlToAsset: true } }],
  ["rollup", "another plugin", "console.log(1);", {}],
])("%s compiles a script that is shipped by %s", async (name, _, main, extra) => {
  const project = createProject({ "src/main.js": main, "src/a.mjs": script("a") });
  const others = name === "rollup" ? [emitter(project)] : [];
  await bundlers[name].build(project, [(await importPlugin(name))(), ...others], extra);
  expect(shipped(project)).toEqual(["ran a"]);
});

test("the quick test for standard code takes a minified module, and no operator", () => {
  const module = `import a,{b as c}from"d";import*as e from'f';let m=/(g)#/;export default function h(){import.meta.url}export{m as n};`;
  expect(isStandardJavaScript(module)).toBe(true);
  expect(isStandardJavaScript(`${module}m#[1]=2;`)).toBe(false);
  expect(isStandardJavaScript("// for export\nm#[1] = 2;")).toBe(false);
});
