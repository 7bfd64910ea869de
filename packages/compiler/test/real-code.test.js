import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { transform } from "../src/index.ts";

const PACKAGES = "{eslint,webpack,svelte,mobx,@babel/*,@typescript-eslint/*}";
const files = globSync(`node_modules/${PACKAGES}/{lib,src,dist}/**/*.{js,ts}`)
  .sort()
  .map((filename) => ({ filename, source: readFileSync(filename, "utf8") }));

test("the source files of installed packages come back byte for byte", () => {
  expect(files.length).toBeGreaterThan(1000);
  const changed = files.filter(({ filename, source }) => transform(source, { filename }).code !== source);
  expect(changed.map(({ filename }) => filename)).toEqual([]);
});

// The test above mostly tries the prefilter. One added site makes the compiler parse and print each file.
test("with one site added, only that site changes", () => {
  const sample = files.filter(({ source }) => source.length < 8000 && source.includes("#")).slice(0, 1000);
  expect(sample.length).toBeGreaterThan(500);
  const wrong = sample.filter(({ filename, source }) => {
    if (filename.endsWith(".d.ts")) return false;
    return (
      transform(`${source}\n;added#.push(1);`, { filename }).code !== `${source}\n;(added ??= []).push(1);`
    );
  });
  expect(wrong.map(({ filename }) => filename)).toEqual([]);
});
