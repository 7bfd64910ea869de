import { describe, expect, test } from "vitest";
import { toolProject } from "./support.js";

function lint(files, { flags = [], aliases } = {}) {
  const project = toolProject(files, aliases);
  const { stdout, stderr } = project.node([
    "node_modules/eslint/bin/eslint.js",
    "-f",
    "json",
    ...flags,
    "src",
  ]);
  const results = JSON.parse(stdout || "[]");
  const reports = results.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, message, line, column }) => {
      const rule = ruleId?.replace("@typescript-eslint/", "") ?? message;
      return `${filePath.slice(project.path("src/").length)}:${line}:${column} ${rule}`;
    }),
  );
  return { project, stderr, results, reports };
}

const tsconfig = {
  compilerOptions: { strict: true, target: "es2022", module: "preserve", types: [], skipLibCheck: true },
  include: ["src/**/*", "src/**/*.vue", "src/**/*.svelte"],
};
const jobs = `let all: Map<string, Promise<void>> | undefined;
export const jobFor = (key: string) => all#[key]#(Promise.resolve());
`;
const first = `<script lang="ts" MODULE>
const shared = new Map<string, number[]>();
let count: number | undefined;
export const next = () => count#++;
</script>
`;
const second = `<script lang="ts" SETUP>
import { jobFor } from "./jobs";
let byName: Map<string, Promise<number>> | undefined;
shared#["a"]#.push(1);
byName#["a"]#(Promise.resolve(1)); debugger;
jobFor("a");
// eslint-disable-next-line no-debugger
debugger;
const size = (byName)#.get("b");
</script>
`;
const component = (module, setup, markup) =>
  first.replace(" MODULE", module) + second.replace(" SETUP", setup) + markup;
const rules = `{ rules: { "no-debugger": 2, "no-unassigned-vars": 2, "no-const-assign": 2, "dot-notation": 2 } }`;
const inScripts = (file) => [
  `${file}:10:1 no-floating-promises`,
  `${file}:10:36 no-debugger`,
  `${file}:11:1 no-floating-promises`,
];

test("Vue, as create-vue sets it up, with types", () => {
  const { stderr, reports } = lint({
    "tsconfig.json": tsconfig,
    "eslint.config.js": `import { defineConfigWithVueTs, vueTsConfigs } from "@vue/eslint-config-typescript";
      import autoviv from "autoviv/eslint";
      import vue from "eslint-plugin-vue";
      export default defineConfigWithVueTs(
        vue.configs["flat/essential"], vueTsConfigs.recommendedTypeChecked, autoviv.configs.recommended, ${rules});`,
    "src/jobs.ts": jobs,
    "src/AllJobs.vue": component(
      "",
      " setup",
      `<template>\n<p v-for="x in 3">C#. {{ size }}</p>
      <!-- eslint-disable-next-line vue/require-v-for-key -->\n<p v-for="x in 3">{{ x }}</p>\n</template>`,
    ),
    "src/NoSugar.vue": `<script setup lang="ts">\nimport { jobFor } from "./jobs";\njobFor("a");\n</script>`,
    "src/WrongUse.vue": `<template><p /></template>\n<script setup lang="ts">\nconst n = 1;\nn#++;\n</script>`,
  });
  expect(stderr).toBe("");
  expect(reports).toEqual([
    ...inScripts("AllJobs.vue"),
    "AllJobs.vue:17:1 vue/require-v-for-key",
    "AllJobs.vue:17:11 vue/no-unused-vars",
    "NoSugar.vue:3:1 no-floating-promises",
    "WrongUse.vue:4:1 no-const-assign",
    "WrongUse.vue:4:2 autoviv/no-compile-errors",
  ]);
});

test("Svelte, as SvelteKit sets it up, with types", () => {
  const { stderr, reports } = lint({
    "tsconfig.json": tsconfig,
    "eslint.config.js": `import autoviv from "autoviv/eslint";
      import svelte from "eslint-plugin-svelte";
      import ts from "typescript-eslint";
      const parserOptions = { projectService: true, extraFileExtensions: [".svelte"], parser: ts.parser };
      export default [
        autoviv.configs.recommended, ...ts.configs.recommendedTypeChecked, ...svelte.configs.recommended,
        { languageOptions: { parserOptions } }, ${rules}];`,
    "src/jobs.ts": jobs,
    "src/Jobs.svelte": component(
      " module",
      "",
      `{#each [1] as x}<p>C#. {x} {size}</p>{/each}
      <!-- eslint-disable-next-line svelte/no-at-html-tags -->\n{@html "a"}`,
    ),
    "src/state.svelte.ts": `export class Poll {
  votes = $state<Record<string, Promise<void>>>();
  vote() { this.votes#.a = Promise.resolve(); this.votes#.b#(Promise.resolve()); }
}`,
  });
  expect(stderr).toBe("");
  expect(reports).toEqual([
    ...inScripts("Jobs.svelte"),
    "Jobs.svelte:16:1 svelte/require-each-key",
    "state.svelte.ts:3:47 no-floating-promises",
  ]);
});

describe("fixes pass the guard under another plugin's processor", () => {
  const code = `let x, o = {};\nx#.class = o.class\n`;
  const fixed = `let x, o = {};\nx#.class = o["class"];\n`;
  const files = (text) => ({
    "src/a.vue": `<script>\n${text}</script>\n`,
    "src/a.svelte": `<script>\n${text}</script>\n`,
    "src/a.md": `# A\n\n\`\`\`js\n${text}\`\`\`\n`,
    "src/indented.md": `- a\n\n  \`\`\`js\n  let x;\n  x#.class = 1;\n  \`\`\`\n`,
    "src/a.json": `{ "a#.": 1, "a#.": 2 }`,
  });
  const others = `...vue.configs["flat/base"], ...svelte.configs.base, ...markdown.configs.processor,
    { files: ["**/*.json"], plugins: { json }, language: "json/json", rules: { "json/no-duplicate-keys": 2 } },
    { ignores: ["**/*.json"], rules: { semi: 2, "dot-notation": [2, { allowKeywords: false }] } }`;

  test.each([
    ["first", `autoviv.configs.recommended, ${others}`],
    ["last", `${others}, autoviv.configs.recommended`],
  ])("with ours %s", (_, configs) => {
    const config = `import json from "@eslint/json";
      import markdown from "@eslint/markdown";
      import autoviv from "autoviv/eslint";
      import svelte from "eslint-plugin-svelte";
      import vue from "eslint-plugin-vue";
      export default [${configs}];`;
    const { project, stderr, reports } = lint(
      { "eslint.config.js": config, ...files(code) },
      { flags: ["--fix"] },
    );
    expect(stderr).toBe("");
    for (const [name, text] of Object.entries(files(fixed))) expect(project.read(name)).toBe(text);
    expect(reports).toEqual([
      "a.json:1:13 json/no-duplicate-keys",
      "a.md:5:4 dot-notation",
      "a.svelte:3:4 dot-notation",
      "a.vue:3:4 dot-notation",
      "indented.md:5:6 dot-notation",
    ]);
  });
});

test("suggestions are made inside the script of a component", () => {
  const script = (code) => `<p>é</p>\n<script>\n  ${code}\n</script>\n`;
  const { results } = lint({
    "eslint.config.js": `import autoviv from "autoviv/eslint";
      import svelte from "eslint-plugin-svelte";
      export default [...svelte.configs.base, autoviv.configs.recommended, { rules: { "autoviv/prefer-operator": 1 } }];`,
    "src/a.svelte": script("let list; (list ??= []).push(1);"),
    "src/b.svelte": script("let seen = $state(); seen#.add(1);"),
  });
  const suggested = results.map(({ source, messages: [{ suggestions }] }) => {
    const { range, text } = suggestions[0].fix;
    return source.slice(0, range[0]) + text + source.slice(range[1]);
  });
  expect(suggested).toEqual([
    script("let list; list#.push(1);"),
    script(
      `import { SvelteSet } from "svelte/reactivity";\n  let seen = $state(); seen#(new SvelteSet()).add(1);`,
    ),
  ]);
});

test("ESLint 8 is refused by name", () => {
  const config = `import autoviv from "autoviv/eslint";\nexport default [autoviv.configs.recommended];`;
  const { stderr } = lint(
    { "eslint.config.js": config, "src/a.js": "" },
    { aliases: { eslint: "eslint-8" } },
  );
  expect(stderr).toContain("autoviv/eslint works with ESLint 9.39 and 10, and this project has 8.57.1");
});
