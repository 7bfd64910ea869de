import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { planInit } from "@autoviv/init";
import { afterAll, expect } from "vitest";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-init-")));
afterAll(() => rmSync(scratch, { recursive: true }));

const readText = (path) => readFileSync(path, "utf8");

/**
 * Runs init on these files, in `folder`, and checks that a second run has nothing to change.
 * `changed` has the new text of each file that changed, and `notes` all that it has to say.
 */
export async function init(files, folder = ".") {
  const root = mkdtempSync(join(scratch, "project-"));
  const manifest = files["package.json"] ?? {};
  const withAutoviv =
    typeof manifest === "string" ? manifest : { dependencies: { autoviv: "*" }, ...manifest };
  for (const [name, content] of Object.entries({
    "package-lock.json": "{}",
    ...files,
    "package.json": withAutoviv,
  })) {
    if (content === undefined) continue;
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof content === "string" ? content : JSON.stringify(content, null, 2));
  }

  const plan = await planInit(join(root, folder), readText);
  for (const { path, text } of plan.changes) writeFileSync(path, text);
  expect((await planInit(join(root, folder), readText)).changes).toEqual([]);

  const changed = Object.fromEntries(
    plan.changes.map(({ path, text }) => [relative(root, path).replaceAll("\\", "/"), text]),
  );
  return {
    ...plan,
    changed,
    notes: [...plan.todo, ...plan.unsupported].join("\n"),
    json: (name) => JSON.parse(changed[name]),
  };
}
