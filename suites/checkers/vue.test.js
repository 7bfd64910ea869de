import { cpSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { installed } from "../../test/support/project.js";
import { suitePackages } from "../../test/support/suite.js";
import { locations } from "../../test/support/typescript.js";
import { OPTIONS, toolProject } from "./support.js";

const config = (options) => ({ compilerOptions: { ...OPTIONS, ...options }, include: ["src"] });

const MISTAKES = {
  "src/count.ts": `
    export let counts: Map<string, number> | undefined;
    counts#["a"] = «2345»"one";`,
  "src/Setup.vue": `
    <template><p :title="first?.«2339»length">{{ second.toFixed() }} {{ «2339»hidden }}</p></template>
    <script lang="ts">
    let shared: Map<string, number> | undefined;
    shared#[«2345»1]++;
    </script>
    <script setup lang="ts" generic="T extends string">
    import { append } from "autoviv";
    const props = defineProps<{ name: T }>();
    const state: { tags?: Set<string>; list?: string[] } = {};
    const first = shared#[props.name], second = 2;
    const read = (hidden: string, value = shared#[hidden]) => value;
    append(shared#, ["a", «2769»"b"]);
    state.tags«230101»#.push("a");
    state.list#.push(props.name);
    // @ts-expect-error
    state.list#.push(1);
    read("a")«230002»# += 1;
    </script>
    <style>a { color: #fff }</style>`,
  "src/Plain.vue": `
    <script setup>
    // @ts-check
    /** @type {Map<string, number> | undefined} */
    let seen;
    seen#[«2345»true] = 1;
    </script>
    <template>{{ seen?.size }}</template>`,
  "src/Jsx.vue": `
    <script setup lang="tsx">
    let seen: Map<string, number> | undefined;
    const view = () => <p>C# {seen#[«2345»1]}</p>;
    </script>`,
};
const MISTAKE_OPTIONS = { noEmit: true, allowJs: true, jsx: "preserve", jsxImportSource: "vue" };

test("each mistake is reported once, where it is", () => {
  const project = toolProject({ ...MISTAKES, "tsconfig.json": config(MISTAKE_OPTIONS) });
  const { output, status } = project.exec("vue-tsc");
  expect(locations(output).sort(), output).toEqual(project.expected);
  expect(output).not.toMatch(/__autoviv|Autoviv/);
  expect(status).toBe(2);
});

const WORKING = {
  "src/count.ts": `
    let counts: Map<string, number> | undefined;
    export const hit = (key: string) => ++counts#[key];
    console.log(hit("a"), hit("a"));`,
  "src/Count.vue": `
    <script setup lang="ts">
    let groups: Map<string, number[]> | undefined;
    const size = groups#["a"]#.push(1);
    defineExpose({ size });
    </script>
    <template>{{ size }}</template>`,
};

test.each(["6", "5.9"])("emits working code and true declarations on TypeScript %s", (version) => {
  const files = { ...WORKING, "tsconfig.json": config({ declaration: true, rootDir: "src", outDir: "out" }) };
  const packages = version === "6" ? {} : { typescript: installed("typescript") };
  const project = toolProject(files, { packages, node: process.execPath });
  // A copy, so that it loads this project's TypeScript.
  rmSync(project.path("node_modules/vue-tsc"));
  cpSync(suitePackages(import.meta.url, ["vue-tsc"])["vue-tsc"], project.path("node_modules/vue-tsc"), {
    recursive: true,
  });
  expect(project.exec("vue-tsc", "--version").output).toContain(`Version ${version}.`);
  expect(project.exec("vue-tsc")).toEqual({ output: "", status: 0 });
  expect(project.run(["out/count.js"]).output).toBe("1 2\n");
  expect(project.read("out/count.d.ts")).toBe("export declare const hit: (key: string) => number;\n");
  expect(project.read("out/Count.vue.d.ts")).toContain("size: number");
  expect(project.read("out/Count.vue.d.ts") + project.read("out/Count.vue.js")).not.toMatch(/autoviv/i);
});

test("--build remembers a mistake, and sees its repair", () => {
  const source = WORKING["src/Count.vue"];
  const project = toolProject({
    "src/Count.vue": source.replace("push(1)", 'push(«2345»"1")'),
    "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
    "tsconfig.app.json": config({ noEmit: true, incremental: true }),
  });
  expect(locations(project.exec("vue-tsc", "-b").output)).toEqual(project.expected);
  expect(locations(project.exec("vue-tsc", "-b").output)).toEqual(project.expected);
  project.write("src/Count.vue", source);
  expect(project.exec("vue-tsc", "--build")).toEqual({ output: "", status: 0 });
});

test("--watch follows the edits of a component", async () => {
  const project = toolProject({ ...WORKING, "tsconfig.json": config({ noEmit: true }) });
  const next = project.watch("vue-tsc", "--watch");
  expect(await next(/Watching for/)).toContain("Found 0 errors");
  project.write("src/Count.vue", WORKING["src/Count.vue"].replace("push(1)", 'push("1")'));
  expect(locations(await next(/Found 1 error/))).toEqual(["src/Count.vue:4:37 2345"]);
});

test("builtins come from tsconfig.json", () => {
  const project = toolProject({
    "src/A.vue": `<script setup lang="ts">let m: Map<string, number> | undefined; append(m#, ["a", «2769»""]);</script>`,
    "tsconfig.json": config({ noEmit: true, plugins: [{ name: "autoviv/editor", builtins: true }] }),
  });
  expect(locations(project.exec("vue-tsc").output)).toEqual(project.expected);
});

test("a syntax error anywhere in a component with # fails the check", () => {
  const script = (rest) =>
    `<script setup lang="ts">\nlet m: Map<string, number> | undefined;\n${rest}\n</script>`;
  const files = {
    "src/After.vue": script('m#["a"] = 1;\nconst = 1;'),
    "src/Before.vue": script('const = 1;\nm#["a"] = 1;'),
    "src/Beside.vue": script('m#["a"] = ;'),
    "src/Unclosed.vue": script('function f() {\nm#["a"] = 1;'),
  };
  const { output } = toolProject({ ...files, "tsconfig.json": config({ noEmit: true }) }).exec("vue-tsc");
  const reported = new Set(locations(output).map((place) => place.split(":")[0]));
  expect([...reported].sort(), output).toEqual(Object.keys(files));
  expect(output).not.toContain("Invalid character");
});
