import { expect, test } from "vitest";
import { findScriptBlocks } from "../src/script-blocks.ts";

test.each([
  ["vue", `<script>a</script><script setup lang="ts">b</script>`, ["js a", "ts b"]],
  ["vue", `<script setup lang='tsx' generic="T extends Array<U>, U">a</script >`, ["tsx a"]],
  ["vue", `<!-- <script>x</script> --><script lang=ts>a</script>`, ["ts a"]],
  [
    "vue",
    `<template><template v-if="a > b"><script>x</script></template></template><script>a</script>`,
    ["js a"],
  ],
  [
    "vue",
    `<template><template #a /><Title>{{ "<template>" }}</Title></template><script>a</script>`,
    ["js a"],
  ],
  ["vue", `<template lang="pug">p <template></template><script>a</script>`, ["js a"]],
  ["vue", `<docs><script>x</script></docs><script>"<template>"</script>`, ['js "<template>"']],
  ["vue", `<script src="./a.js" /><script lang="coffee">x</script><script setup>a</script>`, ["js a"]],
  ["svelte", `<script module>a</script><script lang="typescript">b</script>`, ["js a", "ts b"]],
  ["svelte", '<pre>{`<script>x</script>`}</pre>{#if a}{"}"}{/if}<script>a</script>', ["js a"]],
  ["svelte", `<A b={() => "<script>x</script>"} /><p>it's {/{/.source}</p><script>a</script>`, ["js a"]],
  ["svelte", `<svelte:head><script>x</script></svelte:head><script>a</script>`, ["js a"]],
  ["svelte", `<script type="application/ld+json">{}</script><style>a { }</style>`, []],
  [
    "astro",
    `---\na\n---\n<script>b</script><script is:inline>c</script><script src="x" />`,
    ["ts \na\n", "ts b", "js c"],
  ],
  [
    "astro",
    "\uFEFF<!-- c -->\n--- a = `\n---\n${`---`}` // ---\n/`---/; ---",
    ["ts  a = `\n---\n${`---`}` // ---\n/`---/; "],
  ],
  [
    "astro",
    `---\n"<script>x</script>"\n---{a && <script>b</script>}`,
    ['ts \n"<script>x</script>"\n', "ts b"],
  ],
  ["astro", "<A b={`<script>x</script>`} c=`><script>x</script>` />{`<script>x</script>`}", []],
  ["astro", `<p>a</p>\n---\nx\n---\n<pre is:raw><script>x</script></pre>`, []],
  ["html", `<script>a</script><SCRIPT TYPE=module async>b</SCRIPT>`, ["js a", "js b"]],
  ["html", `<textarea><script type="module">x</script></textarea><p title='<script type="module">'>`, []],
  ["html", `<script type="importmap">x</script><script type="module">unclosed`, ["js unclosed"]],
])("finds the scripts in %s: %s", (dialect, source, expected) => {
  const blocks = findScriptBlocks(source, dialect);
  expect(blocks.map(({ start, end, language }) => `${language} ${source.slice(start, end)}`)).toEqual(
    expected,
  );
});
