// Compiles components for the client and the server, and renders them.
import { writeFileSync } from "node:fs";
import { compile } from "svelte/compiler";
import { render } from "svelte/server";

const COMPONENTS = {
  Card: `<script>
    import { onDestroy } from "svelte";
    // The heading.
    export let title = "none"; // A default.
    $: loud = title.toUpperCase();
    $: louder = loud + "!";
    onDestroy(() => {});
    // The end.
  </script>
  <h1 on:click on:click={() => (title = "x")}>{louder}</h1><slot name="foot" /><slot />
  <style>h1 { color: red } p { color: blue }</style>`,

  List: `<script>
    import Card from "./Card.js";
    let { items = ["a", "b"], ...rest } = $props();
    let count = $state(0);
    const double = $derived(count * 2);
  </script>
  {#each items as item (item)}
    {@const suffix = double}
    {@const label = item + suffix}
    <Card title={label} on:click={() => count++} on:click={() => count--} {...rest}>
      <!-- The foot. --><b slot="foot">{item}</b> body
    </Card>
  {/each}`,
};

for (const [name, source] of Object.entries(COMPONENTS)) {
  for (const generate of ["client", "server"]) {
    const { js, css, warnings } = compile(source, { generate, filename: `${name}.svelte` });
    console.log(
      js.code,
      js.map.mappings,
      css?.code,
      warnings.map(({ code }) => code),
    );
    if (generate === "server") writeFileSync(`${name}.js`, js.code);
  }
}
console.log(render((await import("../List.js")).default).body);
