// Ejected TypeScript must pass stock tsc, with the same types.
import { expect, test } from "vitest";
import { typeCases } from "../../../test/support/cases.js";
import { installed } from "../../../test/support/project.js";
import { readText } from "../../../test/support/read-text.js";
import { typeScriptProject } from "../../../test/support/typescript.js";

const fixture = (name) => readText(new URL(`fixtures/eject/${name}`, import.meta.url));

// These cases are about errors, and are no sound program without them.
const ABOUT_ERRORS = /@ts-expect-error: the container|m#\.has\(|forgotten/;

const accepted = typeCases
  .filter(({ source }) => !ABOUT_ERRORS.test(source))
  .map(({ source }) => source.replace(/^.*\/\/ error$/gm, ""));
const FILES = {
  ...Object.fromEntries(accepted.map((source, index) => [`case${index}.ts`, `${source}\nexport {};\n`])),
  ...Object.fromEntries(
    ["report.input.ts", "inferred.ts", "base.ts", "imported.ts"].map((name) => [name, fixture(name)]),
  ),
};

test.each(["5.9", "7"])("with what TypeScript %s knows of the project", (version) => {
  const project = typeScriptProject(version, { noEmit: true, plugins: [] }, FILES);
  expect(project.autoviv(["eject", ".", "--write"])).toMatchObject({ status: 0, stderr: "" });
  const { stdout } = project.node([installed("typescript-7/bin/tsc")]);
  const explained = stdout.replace(
    /^(\S+\.ts)\((\d+),.*/gm,
    (line, file, number) => `${line}\n    ${project.read(file).split("\n")[number - 1]}`,
  );
  expect(explained).toBe("");
  expect(project.read("imported.ts")).toBe(fixture("imported.output.ts"));
  expect(Object.keys(FILES).filter((name) => project.read(name).includes("as never"))).toEqual([]);
});
