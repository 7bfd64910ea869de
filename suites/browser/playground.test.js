import { mkdtempSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build, createServer, preview } from "vite";
import {
  afterAll,
  afterEach,
  beforeAll,
  beforeEach,
  describe,
  expect,
  inject,
  onTestFinished,
  test,
} from "vitest";
import { toFragment } from "../../packages/playground/src/link.ts";
import { launchChromium } from "./chromium.js";

const scratch = mkdtempSync(join(inject("sandbox"), "playground-"));
const config = {
  root: fileURLToPath(new URL("../../packages/playground", import.meta.url)),
  cacheDir: join(scratch, "cache"),
  build: { outDir: join(scratch, "site") },
  logLevel: "error",
};
const localPort = { host: "127.0.0.1", port: 0 };

let browser, site, url, page, pageErrors;

beforeAll(async () => {
  browser = await launchChromium();
  await build(config);
  // Under a subfolder, as a static host may serve it.
  site = await preview({ ...config, base: "/some/folder/", preview: localPort });
  url = site.resolvedUrls.local[0];
});
afterAll(() => Promise.all([browser?.close(), site?.close()]));

beforeEach(async () => {
  page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  pageErrors = [];
  page.on("pageerror", (error) => pageErrors.push(error.message));
});
afterEach(async () => {
  await page.close();
  expect(pageErrors).toEqual([]);
});

const texts = (selector) => page.locator(selector).allTextContents();
const codeIn = async (id) => (await texts(`#${id} .cm-line`)).join("\n");
const underlined = async () => (await texts("#source .cm-lintRange-error")).join("");

/** Waits for the current run to end. */
async function result() {
  const status = await page.locator("#status[data-state]:not([data-state=running])").textContent();
  return { status, output: await texts("#output > div") };
}

async function open(source, options) {
  await page.goto(url + toFragment({ source, language: "js", builtins: false, ...options }));
  return result();
}

async function replaceSource(source) {
  await page.locator("#source .cm-content").press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
  return result();
}

const finished = (...output) => ({ status: "Finished", output });

describe("editing", () => {
  test("the compiled code and the output follow what is typed", async () => {
    expect(await open("let m;\n")).toEqual(finished("No output. Use console.log to show a value."));
    await page.locator("#source .cm-content").press("ControlOrMeta+End");
    await page.keyboard.type('m#["a"] = 1; console.log(m);');
    expect(await result()).toEqual(finished('Map(1) { "a" => 1 }'));
    expect(await codeIn("compiled")).toBe('let m;\n(m ??= new Map()).set("a", 1); console.log(m);');
    expect((await texts("#compiled .generated")).join("")).toMatch("new Map()");
  });

  test("only the operator is marked, and highlighting goes on after it", async () => {
    await open('let m; m#["#"]#.push(1); class A { #p } // #');
    expect(await texts("#source .operator")).toEqual(["#", "#"]);
    expect(await texts("#source .property")).toContain("push");
  });

  test("every example runs, but for the one about mistakes", async () => {
    await page.goto(url);
    const titles = await texts("#examples option:not([hidden])");
    expect(titles.length).toBeGreaterThan(5);
    for (const title of titles.toReversed()) {
      const before = await codeIn("source");
      await page.getByLabel("Examples").selectOption(title);
      await expect.poll(() => codeIn("source")).not.toBe(before);
      const { status, output } = await result();
      expect(status, title).toBe(title === "Mistakes" ? "Not compiled" : "Finished");
      expect(output.join(), title).toMatch(title === "Mistakes" ? "[not-assignable]" : "{");
    }
  });

  test("Back returns from an example to the user's own program", async () => {
    await open("console.log(1)");
    await replaceSource("console.log(2)");
    await page.getByLabel("Examples").selectOption("Nested objects");
    await expect.poll(() => codeIn("source")).toMatch("config#");
    await page.goBack();
    await expect.poll(() => codeIn("source")).toBe("console.log(2)");
  });

  test.each([360, 1400])("at %i pixels, every pane fits the width", async (width) => {
    await page.setViewportSize({ width, height: 800 });
    await open(`console.log("${"long".repeat(100)}")`);
    for (const id of ["#source", "#compiled", "#output", "#share"]) {
      const box = await page.locator(id).boundingBox();
      expect(box.x + box.width, id).toBeLessThanOrEqual(width);
      expect(box.height, id).toBeGreaterThan(30);
    }
  });
});

describe("programs", () => {
  test("import the runtime under both names", async () => {
    const source =
      'import * as viv from "autoviv"; import { merge } from "@autoviv/runtime"; console.log(Object.keys(viv).sort(), merge.call(0, null, { a: 1 }));';
    expect(await open(source)).toEqual(finished('[ "append", "insert", "merge" ] Map(1) { "a" => 1 }'));
    expect((await replaceSource('import "node:fs";')).output[0]).toMatch('Cannot import "node:fs"');
  });

  test("follow the language and builtins controls", async () => {
    expect((await open("const m: unknown = insert(null, 1, <b>x</b>); console.log(m);")).status).toBe(
      "Not compiled",
    );
    await page.getByLabel("Language").selectOption("TSX");
    expect((await result()).output[0]).toMatch("insert is not defined");
    await page.getByLabel("builtins").check();
    expect(await result()).toEqual(finished('Map(1) { 1 => { type: "b", props: { children: "x" } } }'));
  });

  test("finish only after their awaits and timers", async () => {
    const source = `await null; console.log(1);
      const id = setInterval(() => { console.log(2); clearInterval(id); setTimeout(console.warn, 50, 3); }, 50);`;
    expect(await open(source)).toEqual(finished("1", "2", "3"));
  });

  test("are strict modules, and may have a hashbang", async () => {
    const source =
      "#!/usr/bin/env node\nconst require = 1; export const n = 2; console.log(require, n, (function () { return this; })());";
    expect(await open(source)).toEqual(finished("1 2 undefined"));
  });

  test("may yield with no operand", async () => {
    const source =
      'function* g(m) { m#[yield] = [yield, "yield)"]; console.log(m); } const it = g(); for (const n of [0, 1, 2]) it.next(n);';
    expect(await open(source)).toEqual(finished('Map(1) { 1 => [ 2, "yield)" ] }'));
  });

  test("share no state between runs", async () => {
    await open("globalThis.left = 1; Map.prototype.set = null;");
    expect(await replaceSource("let m; m#[1] = globalThis.left; console.log(m);")).toEqual(
      finished("Map(1) { 1 => undefined }"),
    );
  });

  test("can print any value", async () => {
    const source = `const loop = { get bad() { throw 1; } }; loop.self = loop;
      console.log(loop, Object.create(null), new Set([1n]), -0, Symbol("s"), new Date(NaN), new (class A { "a-b" = /x/ })());
      console.log(Array(1e6).fill(0));`;
    const { output } = await open(source);
    expect(output[0]).toBe(
      '{ bad: [Getter], self: [Circular] } {} Set(1) { 1n } -0 Symbol(s) Invalid Date A { "a-b": /x/ }',
    );
    expect(output[1]).toMatch("... 999900 more");
  });

  test("have their output and errors shown as text", async () => {
    const html = "</script><b>bold</b>";
    const { output } = await open(`console.log("${html}"); throw new Error("${html}");`);
    expect(output).toEqual([html, `Uncaught Error: ${html} (line 1)`]);
    expect((await replaceSource(`f("${html}")#[0] = 1;`)).output[0]).toMatch(html);
    expect(await page.locator("b").count()).toBe(0);
  });

  test("reach neither the network nor the page's origin", async () => {
    let requests = 0;
    const server = createHttpServer((_, response) => (requests++, response.end()));
    await new Promise((resolve) => server.listen(localPort, resolve));
    onTestFinished(() => server.close());
    const source = `await fetch("http://127.0.0.1:${server.address().port}/", { mode: "no-cors" }).catch((e) => console.log(e.name, origin));`;
    expect(await open(source)).toEqual(finished("TypeError null"));
    expect(requests).toBe(0);
  });
});

describe("errors", () => {
  test("a compile error is underlined at its #, explained on hover, and cleared once fixed", async () => {
    const { status, output } = await open("let m;\nm#[1] = f()#[0];");
    expect([status, output[0]]).toEqual(["Not compiled", expect.stringMatching(/^playground.js:2:12: /)]);
    expect(await underlined()).toBe("#");
    await page.locator(".cm-lintRange-error").hover();
    expect(await page.locator(".cm-diagnosticText").textContent()).toMatch("cannot assign to `f()`");
    expect(await replaceSource("console.log(1)")).toEqual(finished("1"));
    expect(await underlined()).toBe("");
  });

  test("a suggested fix can be applied", async () => {
    await open("let m; m#[1] = null;\nm.get(1)#.push(2); console.log(m);");
    await page.locator(".cm-lintRange-error").hover();
    await page.locator(".cm-diagnosticAction").first().click();
    expect(await result()).toEqual(finished("Map(1) { 1 => [ 2 ] }"));
  });

  test("a syntax error before any operator is underlined", async () => {
    expect((await open("let a = ;\nlet m; m#[1] = 2;")).output[0]).toMatch(/Unexpected token/);
    expect(await underlined()).toBe(";");
  });

  test.each([
    ["directly", "null.x;"],
    ["in a timer", "setTimeout(() => null.x);"],
    ["in a promise", "(async () => null.x)();"],
  ])("an error thrown %s underlines its line", async (_, line) => {
    const { status, output } = await open(`let m;\nm#[1]#.push(2);\n  ${line}\n`);
    expect([status, ...output]).toEqual(["Threw", expect.stringMatching(/^Uncaught TypeError.*\(line 3\)$/)]);
    expect(await underlined()).toBe(line);
  });
});

describe("limits", () => {
  test.each(["for (;;);", "setInterval(() => {}, 10);"])(
    "%s is stopped, and the next program runs",
    async (endless) => {
      const output = ["before", "Stopped at the time limit of 3 seconds."];
      expect(await open(`console.log("before"); ${endless}`)).toEqual({ status: "Stopped", output });
      // The frame that holds the program's worker is gone.
      await expect.poll(() => page.frames().length).toBe(1);
      expect(await replaceSource("console.log(1)")).toEqual(finished("1"));
    },
  );

  test("output is cut at 1,000 lines or 100,000 characters", async () => {
    const many = await open("for (let i = 1; ; i++) console.log(i);");
    expect(many.output.slice(999)).toEqual(["1000", expect.stringMatching("output limit")]);
    const long = await replaceSource('console.log("x".repeat(1e7));');
    expect([long.status, long.output[0].length]).toEqual(["Stopped", 100_000]);
  });

  test("too long a source is refused", async () => {
    expect((await open("0;\n".repeat(40_000))).output).toEqual([
      "The source is over the limit of 100,000 characters.",
    ]);
  });

  test("nesting that overflows a parser is reported, and the next program runs", async () => {
    expect((await open("[".repeat(20_000))).status).toBe("Not compiled");
    expect(await replaceSource("console.log(1)")).toEqual(finished("1"));
  });
});

describe("links", () => {
  test("a copied link carries the source and the options", async () => {
    const source = 'const m: unknown = insert(null, "π 🌱", "#&%+");\nconsole.log(m);';
    await open("", { language: "ts", builtins: true });
    await replaceSource(source);
    await page.getByRole("button", { name: "Copy link" }).click();
    await page.getByRole("button", { name: "Copied" }).waitFor();
    const link = await page.evaluate("navigator.clipboard.readText()");
    await page.goto("about:blank");
    await page.goto(link);
    expect(await result()).toEqual(finished('Map(1) { "π 🌱" => "#&%+" }'));
    expect(await codeIn("source")).toBe(source);
  });

  test.each(["#code=bGV0IG", "#code=!!&lang=js", "#code=_w&lang=js"])(
    "the damaged link %s is named as such",
    async (fragment) => {
      await page.goto(url + fragment);
      expect((await result()).status).toBe("Finished");
      expect(await page.getByRole("alert").textContent()).toMatch("This link is damaged");
    },
  );
});

test("the development server runs it too", async () => {
  const server = await createServer({ ...config, server: localPort });
  onTestFinished(() => server.close());
  await server.listen();
  await page.goto(server.resolvedUrls.local[0]);
  expect((await result()).output[0]).toMatch('2025 => Map(2) { "Lima" => 45, "Oslo" => 55 }');
});
