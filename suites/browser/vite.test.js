import { setTimeout } from "node:timers/promises";
import { build, createServer, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { copyExample, createSite } from "../../packages/bundlers/test/support/app.js";
import { launchChromium } from "./chromium.js";

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

const local = { host: "127.0.0.1", port: 0 };
const text = (page, selector) => expect.poll(() => page.textContent(selector));

async function open(server) {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(server.resolvedUrls.local[0]);
  return page;
}

async function expectWorkingPage(page) {
  await text(page, "#inline").toBe("inline");
  await text(page, "#plain").toBe("plain 1");
  await text(page, "#worker").toBe("worker");
  for (const framework of ["react", "vue", "svelte"]) {
    await page.click(`#${framework} button`);
    await text(page, `#${framework}`).toBe(`${framework} 1`);
  }
}

test("the built site runs", async () => {
  const config = { root: createSite().root, logLevel: "silent" };
  // Vite and its plugins read this, and Vitest has set it to "test".
  vi.stubEnv("NODE_ENV", "production");
  onTestFinished(() => vi.unstubAllEnvs());
  await build(config);
  const server = await preview({ ...config, preview: local });
  onTestFinished(() => server.close());
  await expectWorkingPage(await open(server));
});

test("the Vite example lists anagrams as you type", async () => {
  const server = await createServer({ root: copyExample("vite").root, logLevel: "silent", server: local });
  onTestFinished(() => server.close());
  const page = await open(await server.listen());
  await text(page, "#groups").toBe("listen, silent, enlistnight, thing");
  await page.fill("#text", "evil live");
  await text(page, "#groups").toBe("evil, live");
});

describe("the dev server", () => {
  let project, server, page;
  let loads = 0;

  beforeAll(async () => {
    project = createSite();
    server = await createServer({ root: project.root, logLevel: "silent", server: local });
    await server.listen();
    page = await browser.newPage();
    page.on("load", () => loads++);
    await page.goto(server.resolvedUrls.local[0]);
  });
  afterAll(() => server?.close());

  async function edit(file, from, to) {
    // Vite's watcher drops a change that closely follows another.
    await setTimeout(300);
    project.write(file, project.read(file).replace(from, to));
  }
  const overlays = () => expect.poll(() => page.locator("vite-error-overlay").count());

  test("serves the site, with no reload for a dependency that the scan missed", async () => {
    await expectWorkingPage(page);
    expect(loads).toBe(1);
  });

  test("hot-reloads a module", async () => {
    await edit("src/plain.js", "+= 1", "+= 2");
    await text(page, "#plain").toBe("plain 2");
    expect(loads).toBe(1);
  });

  test("keeps a React component's state", async () => {
    await edit("src/Clicks.tsx", "+= clicks", "+= clicks * 10");
    await text(page, "#react").toBe("react 10");
  });

  test("keeps a Vue component's state when only the template changes, and reloads its script", async () => {
    await edit("src/Clicks.vue", "</button>", "!</button>");
    await text(page, "#vue").toBe("vue 1!");
    await edit("src/Clicks.vue", "+= 1", "+= 5");
    await text(page, "#vue").toBe("vue 0!");
    await page.click("#vue button");
    await text(page, "#vue").toBe("vue 5!");
    expect(loads).toBe(1);
  });

  test("hot-reloads a Svelte component", async () => {
    await edit("src/Clicks.svelte", /\+= 1([^]*)svelte/, "+= 5$1edited");
    await text(page, "#svelte").toBe("edited 0");
    await page.click("#svelte button");
    await text(page, "#svelte").toBe("edited 5");
    expect(loads).toBe(1);
  });

  test.each([
    ["src/plain.js", 'totals#["sum"] +=', "2:3"],
    ["src/Clicks.vue", 'state.totals#["clicks"] +=', "8:23"],
    ["src/Clicks.svelte", "store.totals#.clicks +=", "3:25"],
    ["index.html", "words#.push", "12:5"],
  ])("shows a mistake in %s in the overlay until it is undone", async (file, right, position) => {
    const wrong = "f()#[0] =";
    await edit(file, right, wrong);
    await text(page, "vite-error-overlay .message-body").toMatch(/cannot assign to `f\(\)`/i);
    await text(page, "vite-error-overlay .file").toContain(`${file}:${position}`);
    await text(page, "vite-error-overlay .frame").toContain(wrong);
    await edit(file, wrong, right);
    await overlays().toBe(0);
    await text(page, "#inline").toBe("inline");
    await text(page, "#plain").toBe("plain 2");
  });
});
