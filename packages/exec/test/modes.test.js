import { afterEach, expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { assertNestBuilder, assertNuxtChecker, assertSvelteCheckMode } from "../src/checkers/modes.ts";

const cwd = process.cwd();
afterEach(() => process.chdir(cwd));

const nest = (builder, others) => ({ "nest-cli.json": { compilerOptions: { builder }, ...others } });
const monorepo = nest("tsc", { projects: { api: { compilerOptions: { builder: "rspack" } }, web: {} } });
const ASSERTIONS = {
  nest: assertNestBuilder,
  nuxt: assertNuxtChecker,
  "svelte-check": assertSvelteCheckMode,
};

test.each([
  ["nest build -b swc", {}, "swc builder"],
  ["nest start --builder=rspack", {}, "rspack builder"],
  ["nest build", nest("swc"), "swc builder"],
  ["nest build", nest({ type: "swc" }), "swc builder"],
  ["nest build -c other.json", { "other.json": nest("swc")["nest-cli.json"] }, "swc builder"],
  ["nest build api", monorepo, "rspack builder"],
  ["nest build --all", monorepo, "rspack builder"],
  ["nest build web", monorepo, undefined],
  ["nest build --builder tsc", nest("swc"), undefined],
  ["nest build --webpack", nest("swc"), undefined],
  ["nest start -- -b swc", {}, undefined],
  ["nest build", { "nest-cli.json": "{" }, undefined],
  ["nuxt typecheck --checker golar", {}, "Golar"],
  ["nuxt typecheck", { "golar.config.ts": "" }, "Golar"],
  ["nuxt typecheck --checker vue-tsc", { "golar.config.ts": "" }, undefined],
  ["svelte-check --tsgo", {}, "--tsgo uses TypeScript 7"],
  ["svelte-check --watch", {}, undefined],
])("%s with %j is refused for: %s", (command, files, reason) => {
  const [name, ...args] = command.split(" ");
  process.chdir(createProject(files).root);
  const assert = () => ASSERTIONS[name](args);
  if (reason) expect(assert).toThrow(reason);
  else expect(assert).not.toThrow();
});
