// The built .vsix in real VS Code. SCREENSHOT=docs/editor.png makes the picture for the manual.
import { afterAll, beforeAll, expect, test } from "vitest";
import { createProject } from "../../test/support/project.js";
import { createNativeProject, tsconfig } from "../../packages/editor/test/support/workspace.js";
import { startVsCode } from "./code-server.js";

const FILES = {
  "tsconfig.json": tsconfig({ plugins: [] }),
  "sales.ts": `export interface Sale { year: number; city: string; amount: number }

export let sales: Map<number, Map<string, Sale[]>> | undefined;

export function record(sale: Sale) {
  sales#[sale.year]#[sale.city]#.push(sale);
  sales#[sale.city] = new Map();
}
`,
  "report.ts": `import * as shop from "./sales";
let seen: Set<unknown> | undefined;
seen#.add(shop.sales);
`,
};

let vscode;
beforeAll(async () => void (vscode = await startVsCode(createProject().root)));
afterAll(() => vscode?.stop());

const eventually = (read) => expect.poll(read, { timeout: 90_000, interval: 250 });

/** Clicks at the start of a column, counting from 1. */
async function goTo(page, line, column) {
  await page.keyboard.press("Escape");
  const first = await page.locator(".view-line > span", { hasText: "interface" }).evaluate((span) => {
    const { x, y, height } = span.parentElement.getBoundingClientRect();
    return { x, y, height, width: span.getBoundingClientRect().width / span.textContent.length };
  });
  await page.mouse.click(first.x + first.width * (column - 0.8), first.y + first.height * (line - 0.5));
  await page.mouse.move(0, 0);
}

/** The text of each part of the hover at a place, once every provider has answered. */
async function hoverAt(page, line, column) {
  await goTo(page, line, column);
  await page.keyboard.press("Control+K");
  await page.keyboard.press("Control+I");
  const rows = page.locator(".monaco-hover:visible .hover-row:not(.status-bar)");
  // There is none while a server starts, and the caller then asks again.
  await rows
    .first()
    .waitFor({ timeout: 3000 })
    .catch(() => {});
  await rows.getByText("Loading...").waitFor({ state: "hidden" });
  return (await rows.allInnerTexts()).map((text) => text.replace(/\s+/g, " ").trim());
}

async function expectFeatures(page, project) {
  const error = "Argument of type 'string' is not assignable to parameter of type 'number'.";
  await page.locator(".squiggly-error").first().waitFor();
  const errorsAt = async (...place) =>
    (await hoverAt(page, ...place)).filter((text) => text.includes("2345"));
  await eventually(() => errorsAt(7, 12)).toEqual([expect.stringContaining(error)]);
  await eventually(() => page.locator("#status\\.problems").innerText()).toMatch(/^\s*1\s+0\s*$/);

  const hover = "sales#[sale.year]#[sale.city]#: Sale[] Creates [] if the value is missing.";
  await eventually(async () => (await hoverAt(page, 6, 32)).join(" ")).toBe(hover);
  if (process.env.SCREENSHOT) {
    const editor = await page.locator(".part.editor").boundingBox();
    await page.screenshot({ path: process.env.SCREENSHOT, clip: { ...editor, height: 220 } });
  }

  await goTo(page, 7, 50);
  await page.keyboard.type("\nsales#[2024]#.ha");
  const labels = page.locator(".suggest-widget .monaco-list-row .label-name");
  await eventually(async () => {
    await page.keyboard.press("Control+Space");
    return (await labels.allInnerTexts()).filter((label) => label === "has");
  }).toEqual(["has"]);

  await goTo(page, 3, 14);
  await page.keyboard.press("F2");
  await page.locator(".rename-box input:visible").fill("ledger");
  await page.keyboard.press("Enter");
  await eventually(() => project.read("report.ts")).toBe(
    FILES["report.ts"].replace("shop.sales", "shop.ledger"),
  );
  await eventually(() => project.read("sales.ts").match(/\b(ledger|sales)\b/g)).toEqual(
    Array(4).fill("ledger"),
  );
  // By now every server has started, and a second answer would show.
  await eventually(async () => (await hoverAt(page, 6, 33)).join(" ")).toBe(hover.replace("sales", "ledger"));
}

test("with an older TypeScript, VS Code's own server has the operator", async () => {
  const project = createProject(FILES);
  const page = await vscode.open(project.root, "sales.ts");
  await expectFeatures(page, project);
  expect(vscode.commands()).not.toMatch(/--lsp/);
  expect(await page.getByText("This project has TypeScript 7").count()).toBe(0);
  await page.close();
});

test("with TypeScript 7, the language server is offered, and then nothing is said twice", async () => {
  const project = createNativeProject(FILES);
  const page = await vscode.open(project.root, "sales.ts");
  await page.getByRole("button", { name: "Use TypeScript 7" }).click();
  await eventually(() => vscode.commands()).toMatch(/tsc --lsp/);
  await expectFeatures(page, project);
  expect(JSON.parse(project.read(".vscode/settings.json"))).toEqual({ "autoviv.languageServer": "on" });
  await page.close();
});
