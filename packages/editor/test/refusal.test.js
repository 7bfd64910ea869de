import ts from "typescript";
import { expect, test } from "vitest";
import { createPlugin } from "../src/plugin.ts";

test.each([
  [{ version: "5.3.3" }, "autoviv: autoviv/editor needs TypeScript 5.4 to 6.x, and was given 5.3.3."],
  [{}, `autoviv: TypeScript ${ts.version} lacks Project.markAsDirty`],
])("a server that cannot be used is named at the operator: %o", (change, message) => {
  const { parseDiagnostics } = ts.createSourceFile("a.ts", "m#[1] = 1;", ts.ScriptTarget.Latest);
  const logged = [];
  const project = { projectService: { logger: { info: (line) => logged.push(line) } } };
  const languageService = { getSyntacticDiagnostics: () => parseDiagnostics };
  const service = createPlugin({ ...ts, ...change }, { project, languageService });
  const messageText = expect.stringContaining(message);
  const atOperator = service.getSyntacticDiagnostics("a.ts").find(({ start }) => start === 1);
  expect(atOperator.messageText).toEqual(messageText);
  expect(logged).toEqual([messageText]);
});
