// Each starter: how it is made, where it gets a `#`, and what each of its scripts must then do.
// fixtures/NAME has its lockfile, and its files too if its own tool would fetch them from the network.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** What a script does. `PORT` in `args` is a free port, which is also in the environment. */
const passes = (prints = "") => ({ prints });
const watches = (prints) => ({ watches: prints });
const serves = (args = "", details = {}) => ({ serves: { "/": PAGE }, args, ...details });
const renders = (args) => serves(args, { inBrowser: true });
const skipped = (reason) => ({ skipped: reason });

const tallyOf = (name) => `export function ${name}(words: string[]) {
  let counts: Map<string, number> | undefined;
  for (const word of words) counts#[word]++;
  return [...(counts ?? [])].join(" ");
}
`;
const TALLY = tallyOf("tally");
const CALL = 'tally(["a", "b", "a"])';
const PAGE = "a,2 b,1 c,3";
const ON_PORT = "--host 127.0.0.1 --port PORT";

/** The script of a component, which has a `#` of its own. */
const scriptUsing = (module) => `import { tally } from "${module}";

function describe() {
  let lists: Map<string, number[]> | undefined;
  lists#["c"]#.push(3);
  return [${CALL}, ...lists].join(" ");
}
const text = describe();
`;
const vue = (module) =>
  `<script setup lang="ts">\n${scriptUsing(module)}</script>\n\n<template>\n  <p>{{ text }}</p>\n</template>\n`;
const svelte = (module) => `<script lang="ts">\n${scriptUsing(module)}</script>\n\n<p>{text}</p>\n`;
const react = (module, name) =>
  `${scriptUsing(module)}\nexport default function ${name}() {\n  return <p>{text}</p>;\n}\n`;
const vitest = (module) => `import { expect, test } from "vitest";
import { tally } from "${module}";

test("tally", () => {
  let seen: { text?: string } | undefined;
  seen#.text = ${CALL};
  expect(seen).toEqual({ text: "a,2 b,1" });
});
`;

/** For a starter that ships no linter. */
const withOxlint = (project) =>
  project.editJson("package.json", ({ scripts, devDependencies }) => {
    scripts.lint = "oxlint";
    devDependencies.oxlint ??= "^1.98.0";
  });

const viteScripts = { dev: renders(ON_PORT), build: passes(), preview: renders(ON_PORT), lint: passes() };

export const STARTERS = [
  {
    name: "nuxt",
    prepare: withOxlint,
    files: {
      "shared/tally.ts": TALLY,
      "app/app.vue": vue("#shared/tally"),
      "server/api/count.ts": `${tallyOf("count")}\nexport default defineEventHandler(() => count(["x", "x"]));\n`,
    },
    scripts: {
      postinstall: passes(),
      dev: serves(ON_PORT, { serves: { "/": PAGE, "/api/count": "x,2" } }),
      build: passes(),
      preview: serves("", { serves: { "/": PAGE, "/api/count": "x,2" } }),
      generate: passes(),
      typecheck: passes(),
      lint: passes(),
    },
    outputs: { ".output/public/index.html": PAGE },
    mistake: { file: "app/mistake.ts", types: "typecheck", lint: "lint" },
  },
  {
    name: "next",
    scaffold:
      "create-next-app next --ts --eslint --app --empty --no-tailwind --no-src-dir --no-agents-md --no-agent-feedback --use-npm --skip-install --disable-git --yes",
    // It has no switch for its update check, but makes none while this note of the last one is fresh.
    beforeScaffold(temporary) {
      mkdirSync(join(temporary, "update-check"));
      const note = JSON.stringify({ latest: "0.0.0", lastUpdate: Date.now() });
      writeFileSync(join(temporary, "update-check/create-next-app-latest.json"), note);
    },
    prepare(project) {
      project.editJson("package.json", ({ scripts }) => (scripts["build:webpack"] = "next build --webpack"));
      project.write(
        "next.config.ts",
        project
          .read("next.config.ts")
          .replace("/* config options here */", "experimental: { agentUpgrade: false },"),
      );
    },
    files: {
      "lib/tally.ts": TALLY,
      "app/counts.tsx": `"use client";\n${react("@/lib/tally", "Counts")}`,
      "app/page.tsx":
        'import Counts from "./counts";\n\nexport default function Home() {\n  return <Counts />;\n}\n',
    },
    scripts: {
      dev: serves("--hostname 127.0.0.1"),
      "build:webpack": passes(),
      build: passes(),
      start: serves("--hostname 127.0.0.1"),
      lint: passes(),
    },
    mistake: { file: "lib/mistake.ts", types: "build", lint: "lint", rule: "no-explicit-any" },
  },
  {
    name: "sveltekit",
    scaffold:
      "sv create sveltekit --template minimal --types ts --add prettier eslint vitest=usages:unit --no-install --no-download-check",
    files: {
      "src/lib/tally.ts": TALLY,
      "src/lib/tally.spec.ts": vitest("./tally"),
      "src/routes/+page.svelte": svelte("$lib/tally"),
    },
    scripts: {
      prepare: passes(),
      format: passes(),
      lint: passes(),
      dev: serves(ON_PORT),
      build: passes(),
      preview: serves(ON_PORT),
      check: passes(/0 errors/i),
      "check:watch": watches(/\b0 errors/i),
      "test:unit": passes("2 passed"),
      test: passes("2 passed"),
    },
    mistake: {
      file: "src/lib/mistake.ts",
      types: "check",
      lint: "lint",
      rule: "no-explicit-any",
      formats: "format",
    },
  },
  {
    name: "nest",
    scaffold:
      "nest new nest --skip-git --skip-install --package-manager npm --no-observe --skip-skills --no-interactive",
    files: {
      "src/app.service.ts": `import { Injectable } from '@nestjs/common';

@Injectable()
export class AppService {
  private words?: Map<string, string[]>;

  getHello(): string {
    this.words#['greeting']#.push('Hello', 'World!');
    return this.words.get('greeting')!.slice(0, 2).join(' ');
  }
}
`,
    },
    scripts: {
      format: passes(),
      lint: passes(),
      build: passes(),
      ...Object.fromEntries(
        ["start:prod", "start", "start:dev", "start:debug"].map((name) => [
          name,
          serves("", { serves: { "/": "Hello World!" } }),
        ]),
      ),
      test: passes("1 passed"),
      "test:watch": passes("1 passed"),
      "test:cov": passes("app.service.ts"),
      "test:e2e": passes("1 passed"),
      "test:debug": skipped("it waits for a debugger"),
      deploy: skipped("it needs an account and the network"),
    },
    mistake: { file: "src/mistake.ts", types: "build", lint: "lint" },
  },
  {
    name: "astro",
    prepare: withOxlint,
    files: {
      "src/tally.ts": TALLY,
      "src/pages/index.astro": `---\n${scriptUsing("../tally")}---\n\n<p>{text}</p>\n`,
    },
    scripts: {
      dev: serves(ON_PORT),
      build: passes("0 errors"),
      preview: serves(ON_PORT),
      astro: passes(),
      lint: passes(),
    },
    mistake: { file: "src/mistake.ts", types: "build", lint: "lint" },
  },
  {
    name: "vite-react-ts",
    scaffold: "create-vite vite-react-ts --template react-ts --no-interactive",
    todo: "Install TypeScript 7.1: npm install",
    files: { "src/tally.ts": TALLY, "src/App.tsx": react("./tally.ts", "App") },
    scripts: viteScripts,
    mistake: { file: "src/mistake.ts", types: "build", lint: "lint" },
  },
  {
    name: "vite-vue-ts",
    scaffold: "create-vite vite-vue-ts --template vue-ts --no-interactive",
    prepare: withOxlint,
    files: { "src/tally.ts": TALLY, "src/App.vue": vue("./tally") },
    scripts: viteScripts,
    mistake: { file: "src/mistake.ts", types: "build", lint: "lint" },
  },
  {
    name: "vite-svelte-ts",
    scaffold: "create-vite vite-svelte-ts --template svelte-ts --no-interactive",
    prepare: withOxlint,
    files: { "src/tally.ts": TALLY, "src/App.svelte": svelte("./tally") },
    scripts: { ...viteScripts, check: passes(/0 errors/i) },
    mistake: { file: "src/mistake.ts", types: "check", lint: "lint" },
  },
  {
    name: "node-service",
    files: {
      "src/tally.ts": TALLY,
      "src/main.ts": `import { createServer } from "node:http";\n${scriptUsing("./tally.ts")}
createServer((_, response) => response.end(text)).listen(Number(process.env.PORT), "127.0.0.1");
`,
      "src/tally.test.ts": `import assert from "node:assert";\nimport { test } from "node:test";\n${scriptUsing("./tally.ts")}
test("tally", () => assert.equal(text, "${PAGE}"));
`,
    },
    scripts: {
      format: passes(),
      lint: passes(),
      typecheck: passes(),
      test: passes("pass 1"),
      dev: serves(),
      build: passes(),
      start: serves(),
    },
    mistake: { file: "src/mistake.ts", types: "typecheck", lint: "lint" },
  },
  {
    name: "library",
    manager: "pnpm",
    packages: [".", "packages/tally"],
    files: { "packages/tally/src/index.ts": TALLY, "packages/tally/src/index.test.ts": vitest("./index") },
    scripts: {
      format: passes(),
      lint: passes(),
      build: passes(),
      "packages/tally build": passes(),
      "packages/tally dev": watches(/Rebuilt in|Build complete/),
      "packages/tally test": passes("1 passed"),
      "packages/tally typecheck": passes(),
    },
    outputs: { "packages/tally/dist/index.d.mts": "function tally(words: string[]): string;" },
    mistake: {
      file: "packages/tally/src/mistake.ts",
      types: "packages/tally typecheck",
      lint: "lint",
      rule: "noDebugger",
    },
  },
];
