import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { freePort } from "../../test/support/free-port.js";
import { framedLocations, toolProject } from "./support.js";

const ASTRO = "node_modules/astro/bin/astro.mjs";
const BASE = {
  "astro.config.mjs": `
    import autoviv from "autoviv/vite";
    export default { devToolbar: { enabled: false }, vite: { plugins: [autoviv()] } };`,
  "tsconfig.json": { extends: "astro/tsconfigs/strict", include: [".astro/types.d.ts", "src"] },
};

test("astro check reports each mistake once, where it is", () => {
  const project = toolProject({
    ...BASE,
    "src/count.ts": `export let counts: Map<string, number> | undefined;\ncounts#["a"] = «2345»"one";`,
    "src/pages/index.astro": `---
// Café 😀
interface Props { name: string }
let groups: Map<string, number[]> | undefined;
groups#[«2345»1]#.push(2);
const group = groups#[Astro.props.name], size = groups.size;
Date.now()«230002»# += 1;
---
<!doctype html>
<!-- What is no TSX stays checked. -->
<p class:list={["a"]}>a > b <br> {group?.«2339»size} {size}</p>
{[1].map((n) => <i>{n}</i><b>{n.«2339»length}</b>)}
<script>
  let seen: Map<string, number> | undefined;
  seen#["a"] = «2345»"one";
</script>`,
  });
  const { output, status } = project.exec("astro", "check");
  expect(framedLocations(output), output).toEqual(project.expected);
  expect(output).not.toMatch(/__autoviv|Autoviv/);
  expect(status).toBe(1);
});

test("astro check is refused without its package", () => {
  const { output, status } = toolProject(BASE, { without: ["@astrojs"] }).exec("astro", "check");
  expect([output, status]).toEqual([expect.stringContaining("astro check needs @astrojs/check"), 1]);
});

const PAGE = `---
const state: { a?: { b?: number[] }; c?: { d?: number[] } } = {};
state.a#.b#.push(1);
export const shared: typeof state = {};
export const size = shared.c#.d#.push(1, 2);
---
<p>{JSON.stringify([state.a.b, size])}</p>
<script>
  let counts: Map<string, number> | undefined;
  counts#["bundled"] += 3;
  console.log(...counts);
</script>
<script is:inline>
  let lists;
  lists#["inline"]#.push(4);
  console.log(...lists);
</script>`;

test("astro build compiles the frontmatter and the scripts", () => {
  const project = toolProject({ ...BASE, "src/pages/index.astro": PAGE });
  const { output, status } = project.run([ASTRO, "build"]);
  expect([status, readdirSync(project.path("dist"))], output).toEqual([0, ["index.html"]]);
  const page = project.read("dist/index.html");
  expect(page).toContain("<p>[[1],2]</p>");
  const logged = [];
  for (const [, code] of page.matchAll(/<script[^>]*>([^]*?)<\/script>/g)) {
    new Function("console", code)({ log: (entry) => logged.push(entry) });
  }
  expect(Object.fromEntries(logged)).toEqual({ bundled: 3, inline: [4] });
});

test("astro dev serves a script before its page, and names a mistake's place", async () => {
  const project = toolProject({
    ...BASE,
    "src/pages/index.astro": PAGE,
    "src/pages/wrong.astro": "---\nDate.now()# += 1;\n---",
  });
  const port = await freePort();
  const next = project.start([ASTRO, "dev", "--host", "127.0.0.1", "--port", port]);
  await next(/watching for file changes/);
  const get = async (path) => (await fetch(`http://127.0.0.1:${port}${path}`)).text();
  expect(await get("/src/pages/index.astro?astro&type=script&index=0&lang.ts")).toContain("new Map()");
  expect(await get("/")).toContain("[[1],2]");
  await get("/wrong");
  expect(await next(/not-assignable/)).toContain("wrong.astro:2:11");
});
