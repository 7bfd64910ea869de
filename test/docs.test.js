import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { analyze, parseSource, transform } from "@autoviv/compiler";
import { eject } from "@autoviv/codemods";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { readText as read } from "./support/read-text.js";

const pages = globSync(["README.md", "docs/*.md", "examples/*/README.md", "packages/*/README.md"]);
const samplesOf = (page) =>
  [...read(page).matchAll(/^```([jt]sx?)( error)?\n([^]*?)^```/gm)].map(([, extension, error, source]) => ({
    page,
    filename: `sample.${extension}`,
    isError: Boolean(error),
    source,
  }));

test.each(pages.flatMap(samplesOf))("sample %# in $page compiles, unless it shows an error", (sample) => {
  const options = { filename: sample.filename, builtins: true };
  const compile = () => parseSource(transform(sample.source, options).code, options).faults;
  if (sample.isError) expect(compile).toThrow(expect.objectContaining({ name: "CompileError" }));
  else expect(compile(), sample.source).toEqual([]);
});

test("each row of the table of errors has that error, and its fix has none", () => {
  const rows = read("docs/errors.md").match(/^\|.*\| `.*` +\| `.*` +\|$/gm);
  const errorsOf = (cell) =>
    analyze(cell, { filename: "a.js", builtins: true })?.errors.map(({ code }) => code) ?? [];
  let expected;
  expect(rows.length).toBeGreaterThan(10);
  for (const row of rows) {
    const [code, , example, fix] = row
      .split("|")
      .slice(1)
      .map((cell) => cell.trim().replaceAll("`", ""));
    expected = code || expected;
    expect([errorsOf(example), errorsOf(fix)], row).toEqual([[expected], []]);
  }
});

describe("the output that a page shows is the real one", () => {
  test("compiled", () => {
    const [before, after] = samplesOf("docs/language.md").slice(-2);
    expect(transform(`let m, byUser, id;\n${before.source}export {};`).code).toContain(after.source);
  });
  test("ejected", () => {
    const [before, after] = samplesOf("docs/eject.md");
    expect(eject(before.source, before).code).toContain(after.source);
  });
});

test.each(pages)("the links in %s lead somewhere", (page) => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w\s-]/g, "")
      .trim()
      .replaceAll(" ", "-");
  const prose = read(page).replace(/^```[^]*?^```|`[^`\n]*`/gm, "");
  const broken = [...prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    if (!existsSync(target)) return true;
    return (
      anchor &&
      !read(target)
        .match(/(?<=^#+ ).*/gm)
        .map(slug)
        .includes(anchor)
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
