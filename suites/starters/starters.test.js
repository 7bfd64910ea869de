import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, inject, test } from "vitest";
import { freePort } from "../../test/support/free-port.js";
import { launchChromium } from "../browser/chromium.js";
import { keepUntil, run, succeed } from "./shell.js";
import { STARTERS } from "./starters.js";

// Not in the sandbox of the other suites: a starter must find only what it installs.
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-starters-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Both mistakes come after a `#` on their line, where a column is easily lost. */
const MISTAKE = `export function mistake(key: string) {
  let counts: Map<string, number> | undefined;
  counts#[key] = key;
  counts#[key] = 1 as any; counts#[key]++; debugger;
  return counts;
}
`;

function placeOf(text, marker) {
  const lines = text.slice(0, text.indexOf(marker)).split("\n");
  return new RegExp(`mistake\\.ts\\D+(?:[^]*?\\n\\s+)?${lines.length}\\D${lines.at(-1).length + 1}\\b`);
}

async function scaffold({ name, scaffold, beforeScaffold, prepare }) {
  const parent = mkdtempSync(join(scratch, "try-"));
  const root = join(parent, name);
  const read = (file) => readFileSync(join(root, file), "utf8");
  const write = (file, text) => {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  };
  const editJson = (file, edit) => {
    const json = JSON.parse(read(file));
    edit(json);
    write(file, `${JSON.stringify(json, null, 2)}\n`);
  };
  const temporary = mkdtempSync(join(scratch, "home-"));
  beforeScaffold?.(temporary);
  if (scaffold) await succeed(parent, scaffold, { TMPDIR: temporary, XDG_CONFIG_HOME: temporary });
  cpSync(fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)), root, { recursive: true });
  const project = { root, read, write, editJson };
  prepare?.(project);
  return project;
}

async function textAt(url, inBrowser) {
  const response = await fetch(url, { headers: { accept: "text/html" } }).catch(() => undefined);
  // A dev server may answer that it is still starting.
  if (!response || response.status === 503) return undefined;
  if (!inBrowser) return `${response.status} ${await response.text()}`;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(url, { timeout: 0 });
    return await page.textContent("p", { timeout: 120_000 });
  } finally {
    await browser.close();
  }
}

// A starter depends on the registry, and on dev servers with time limits of their own. Vitest reports a second try.
test.concurrent.for(STARTERS)("$name", { retry: 1 }, async (starter, { expect }) => {
  const { manager = "npm", packages = ["."], todo, mistake } = starter;
  const { root, read, write } = await scaffold(starter);
  /** A script of a workspace's package is named "FOLDER SCRIPT". */
  const commandFor = (script, args = "") => {
    const [name, folder = "."] = script.split(" ").reverse();
    return [join(root, folder), `${manager} run ${name} ${args && manager === "npm" ? "--" : ""} ${args}`];
  };

  for (const folder of packages) {
    const add = manager === "npm" ? "npm install" : `pnpm add ${folder === "." ? "-w" : ""}`;
    await succeed(join(root, folder), `${add} -D "${inject("tarball")}"`);
    const init = () => succeed(join(root, folder), `${manager} exec autoviv init`);
    const report = await init();
    expect(/(?:Left to do|Cannot read #):\n {2}([^]*?)\n(\n|$)/.exec(report)?.[1], report).toBe(todo);
    if (todo) await succeed(root, todo.split(": ")[1]);
    expect(await init()).toMatch(/\nNothing to change\.\n$/);
  }
  for (const [file, text] of Object.entries(starter.files)) write(file, text);

  const shipped = packages.flatMap((folder) =>
    Object.keys(JSON.parse(read(`${folder}/package.json`)).scripts).map((name) =>
      folder === "." ? name : `${folder} ${name}`,
    ),
  );
  expect(Object.keys(starter.scripts).sort()).toEqual(shipped.sort());

  for (const [script, { prints, watches, serves, args, inBrowser }] of Object.entries(starter.scripts)) {
    if (prints !== undefined) {
      const { status, output } = await run(...commandFor(script));
      expect.soft(status, output).toBe(0);
      expect.soft(output).toMatch(prints);
    } else if (watches) {
      await keepUntil(...commandFor(script), (output) => watches.test(output));
    } else if (serves) {
      const port = await freePort();
      const readPages = async () => {
        const texts = [];
        for (const path of Object.keys(serves))
          texts.push(await textAt(`http://127.0.0.1:${port}${path}`, inBrowser));
        return texts.every(Boolean) && texts;
      };
      const env = { PORT: port, HOST: "127.0.0.1" };
      const texts = await keepUntil(...commandFor(script, args.replace("PORT", port)), readPages, env);
      expect.soft(texts, script).toEqual(Object.values(serves).map((text) => expect.stringContaining(text)));
    }
  }
  for (const [file, text] of Object.entries(starter.outputs ?? {})) expect.soft(read(file)).toContain(text);

  write(mistake.file, MISTAKE);
  if (mistake.formats) await succeed(...commandFor(mistake.formats));
  const planted = read(mistake.file);
  const types = await run(...commandFor(mistake.types));
  expect.soft(types.status, types.output).not.toBe(0);
  expect.soft(types.output).toMatch(placeOf(planted, "key;"));
  expect.soft(types.output).toMatch(/'string' is not assignable to .*'number'/);

  const { rule = "no-debugger" } = mistake;
  const lint = await run(...commandFor(mistake.lint));
  expect.soft(lint.output).toContain(rule);
  expect.soft(lint.output).toMatch(placeOf(planted, rule === "no-explicit-any" ? "any" : "debugger"));
});
