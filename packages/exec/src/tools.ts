import { assertNestBuilder, assertNuxtChecker, assertSvelteCheckMode } from "./checkers/modes.ts";
import type { Checker } from "./checkers/run.ts";
import { findBin } from "./find-package.ts";
import { ToolError, type Tool } from "./tool.ts";

/** A tool that loads TypeScript. Each mechanism is loaded only with a tool that needs it. */
const checker = (packageName: string, details: Checker = {}): Tool => ({
  package: packageName,
  run: async (invocation) => (await import("./checkers/run.ts")).runChecker(invocation, details),
});

const NUXT: Checker = { commands: ["typecheck"], needs: ["vue-tsc"], assertMode: assertNuxtChecker };

/** A linter or formatter in native code. Its details are in native/table.ts. */
const native = (packageName: string): Tool => ({
  package: packageName,
  run: async (invocation) => (await import("./native/run.ts")).runNative(invocation),
});

/** By the name of the command. */
const TOOLS: Readonly<Record<string, Tool>> = {
  "vue-tsc": checker("vue-tsc"),
  nuxt: checker("nuxt", NUXT),
  nuxi: checker("nuxt", NUXT),
  "svelte-check": checker("svelte-check", { assertMode: assertSvelteCheckMode }),
  astro: checker("astro", { commands: ["check"], needs: ["@astrojs/check", "typescript"] }),
  nest: checker("@nestjs/cli", { commands: ["build", "start"], assertMode: assertNestBuilder }),
  oxlint: native("oxlint"),
  oxfmt: native("oxfmt"),
  biome: native("@biomejs/biome"),
};

export const TOOL_NAMES: readonly string[] = Object.keys(TOOLS);

/** Runs the project's own copy of a tool so that it reads `#`. Returns what the tool's row does. */
export async function runTool(name: string, args: readonly string[]): Promise<number | void> {
  const tool = Object.hasOwn(TOOLS, name) ? TOOLS[name] : undefined;
  if (!tool) throw new ToolError(`exec does not know the tool ${name}. It runs ${TOOL_NAMES.join(", ")}.`);
  return tool.run({ name, bin: findBin(name, tool.package), args });
}
