import { expect, onTestFinished, test } from "vitest";
import { OPTIONS, toolProject } from "./support.js";

const BASE = { "tsconfig.json": { compilerOptions: OPTIONS, include: ["src"] } };
const ARGUMENTS = ["svelte-check", "--tsconfig", "tsconfig.json", "--output", "machine-verbose"];

const findings = (output) =>
  Array.from(output.matchAll(/^\d+ (\{.*)/gm), ([, json]) => {
    const { filename, start, code } = JSON.parse(json);
    return `${filename}:${start.line + 1}:${start.character + 1} ${code}`;
  }).sort();

const MISTAKES = {
  ...BASE,
  "src/count.svelte.ts": `
    export const state = $state<{ list?: number[] }>({});
    state.list#.push(«2345»"a");`,
  "src/Runes.svelte": `
    <script module lang="ts">
      let shared: Map<string, number> | undefined;
    </script>
    <script lang="ts">
      let «non_reactive_update»votes: Map<string, number> | undefined;
      const first = shared#["a"], second = 2;
      const label = $state("a");
      const key = (name: string) => name;
      function vote() {
        votes#[«2345»1] = 2;
        votes#[«2554»key()] += 1;
      }
    </script>
    <button onclick={vote}>{votes?.size} {first?.«2339»length} {second} {label}</button>`,
  "src/Legacy.svelte": `
    <script lang="ts">
      import { writable } from "svelte/store";
      export let n: number;
      const store = writable<{ list?: number[] }>({});
      let counts: Map<number, number> | undefined;
      let total: number | undefined;
      $: counts#[n] = 3;
      $: total# += n;
      $: n, counts#[«2345»"x"]++;
      $: count = counts#[n];
      $store.list#.push(«2345»true); </script>«a11y_missing_attribute»<img src="a" />
    {total} {count?.«2339»length}`,
  "src/Wrong.svelte": `
    <script lang="ts">
      Date.now()«230002»# += 1;
    </script>`,
};

test("each mistake and each of Svelte's warnings is reported once, where it is", () => {
  const project = toolProject(MISTAKES, { node: process.execPath });
  const { output, status } = project.exec(...ARGUMENTS);
  expect(findings(output), output).toEqual(project.expected);
  expect(output).not.toMatch(/__autoviv|Autoviv/);
  expect(status).toBe(1);
});

const WORKING = `<script lang="ts">\nconst state = $state<{ list?: number[] }>({});\nstate.list#.push(1);\n</script>\n`;

test("a script's preprocessor reads plain code", () => {
  const project = toolProject({
    ...BASE,
    "src/A.svelte": `${WORKING}«a11y_missing_attribute»<img src="a" />`,
    "svelte.config.js": `
      const script = ({ content }) => { if (content.includes("#")) throw new Error("Invalid character"); };
      export default { preprocess: [{ script }] };`,
  });
  const { output, status } = project.exec(...ARGUMENTS);
  expect([findings(output), status], output).toEqual([project.expected, 0]);
});

test("--incremental checks in a process of its own", () => {
  const project = toolProject({ ...BASE, "src/A.svelte": WORKING.replace("(1)", '(«2345»"1")') });
  const { output } = project.exec(...ARGUMENTS, "--incremental");
  expect(findings(output), output).toEqual(project.expected);
});

test("--watch follows the edits of a component", async () => {
  const project = toolProject({ ...BASE, "src/A.svelte": WORKING });
  const next = project.watch(...ARGUMENTS, "--watch");
  expect(await next(/COMPLETED/)).toContain(" 0 ERRORS 0 WARNINGS");
  // It starts to watch at some time after its first report, and does not say when.
  const saving = setInterval(() => project.write("src/A.svelte", WORKING.replace("(1)", '("1")')), 2000);
  onTestFinished(() => clearInterval(saving));
  expect(findings(await next(/ 1 ERRORS/))[0]).toBe("src/A.svelte:3:18 2345");
});
