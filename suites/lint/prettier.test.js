import { describe, expect, test } from "vitest";
import { toolProject } from "./support.js";

const OURS = "autoviv/prettier";
const TAILWIND = "prettier-plugin-tailwindcss";
const SVELTE = "prettier-plugin-svelte";
const IANVS = "@ianvs/prettier-plugin-sort-imports";
const TRIVAGO = "@trivago/prettier-plugin-sort-imports";
const ORGANIZE = "prettier-plugin-organize-imports";

const script = `import z from "z";\nimport a from "a";\nlet  m, n;\nm#[z!]#.push( a, "é#[" );  n#++\n`;
const markup = `<p class="p-4 flex">C#.</p>`;
const SOURCES = {
  "a.tsx": `${script}export const C = () => <p className="p-4 flex" />;`,
  "a.vue": `<script setup lang="ts">\n${script}</script>\n<template>${markup}</template>`,
  "a.svelte": `<script module>let  all; all#.push( 1 )</script>\n<script lang="ts">\n${script}</script>\n${markup}`,
  "a.astro": `---\n${script}---\n${markup}\n<script>let  s; s#.add( 1 )</script>`,
  "a.md": `\`\`\`ts\n${script}\`\`\`\n\n\`\`\`svelte\n<script lang="ts">\n${script}</script>\n\`\`\`\n`,
};

const withoutOperators = (text) => text.replace(/(?<![Cé])#/g, "");
const marksOf = (text) => text.replace(/[^#!]/g, "");

function format(files, config, aliases) {
  const project = toolProject({ ".prettierrc.json": config, ...files }, aliases);
  const names = Object.keys(files);
  const { status, stderr } = project.node(["node_modules/prettier/bin/prettier.cjs", "--write", ...names]);
  return { status, stderr, files: Object.fromEntries(names.map((name) => [name, project.read(name)])) };
}

describe.each([
  { others: [IANVS, SVELTE, TAILWIND], names: ["a.tsx", "a.svelte", "a.md"] },
  { others: [IANVS], names: ["a.vue"] },
  { others: [SVELTE, TRIVAGO], names: ["a.tsx", "a.vue", "a.svelte"] },
  { others: [ORGANIZE], names: ["a.tsx"] },
  { others: ["prettier-plugin-astro"], names: ["a.astro"] },
])("beside $others", ({ others, names }) => {
  const sugared = Object.fromEntries(names.map((name) => [name, SOURCES[name]]));
  const plain = Object.fromEntries(names.map((name) => [`plain-${name}`, withoutOperators(SOURCES[name])]));
  const overrides = [{ files: "*.svelte", options: { parser: "svelte" } }];
  let reference;

  test.each([
    ["first", [OURS, ...others]],
    ["last", [...others, OURS]],
  ])("listed %s, every file gets what the others give it alone, and keeps each #", (_, plugins) => {
    reference ??= format(plain, { plugins: others, overrides }).files;
    const { status, stderr, files } = format({ ...sugared, ...plain }, { plugins, overrides });
    expect([stderr, status]).toEqual(["", 0]);
    for (const name of names) {
      const expected = reference[`plain-${name}`];
      if (others.includes(TAILWIND) && name !== "a.md") expect(expected).toContain("flex p-4");
      if (name !== "a.astro") expect(expected).toMatch(/import a[^]*import z/);
      expect(files[`plain-${name}`]).toBe(expected);
      expect(withoutOperators(files[name])).toBe(expected);
      expect(marksOf(files[name])).toBe(marksOf(SOURCES[name]));
    }
  });
});

test("a syntax error in Astro's frontmatter is at its own place", () => {
  const source = "---\nlet m;\nm#[1] = 2;\nf(;\n---\n";
  const { status, stderr, files } = format(
    { "a.astro": source },
    { plugins: ["prettier-plugin-astro", OURS] },
  );
  expect([status, files["a.astro"]]).toEqual([2, source]);
  expect(stderr).toContain("(4:3)");
});

test("Astro's frontmatter does not lose a # when embedded code is not formatted", () => {
  const source = "---\nlet m;\nm#[1] = 2;\n---\n";
  const config = { plugins: ["prettier-plugin-astro", OURS], embeddedLanguageFormatting: "off" };
  const { status, stderr, files } = format({ "a.astro": source }, config);
  expect([status, files["a.astro"]]).toEqual([2, source]);
  expect(stderr).toContain("formatting would remove a `#`");
});

test("Prettier 2 is refused by name", () => {
  const project = toolProject({ "a.js": "m#[1]=2" }, { prettier: "prettier-2" });
  const plugin = "./node_modules/autoviv/dist/prettier.cjs";
  const { status, stderr } = project.node([
    "node_modules/prettier/bin-prettier.js",
    "--plugin",
    plugin,
    "a.js",
  ]);
  expect(stderr).toContain("autoviv/prettier needs Prettier 3 or later, and this project has 2.8.8");
  expect(status).not.toBe(0);
});
