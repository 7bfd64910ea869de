// The modes in which a checker leaves the reading of sources to a native program, which cannot be taught `#`.
import { existsSync, readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { ToolError } from "../tool.ts";

export function assertSvelteCheckMode(args: readonly string[]): void {
  const flag = args.find((argument) => /^--tsgo(?:-experimental-api)?(?:=true)?$/.test(argument));
  if (flag)
    throw new ToolError(`svelte-check ${flag} uses TypeScript 7, which cannot read #. Drop the option.`);
}

export function assertNuxtChecker(args: readonly string[]): void {
  const options = { checker: { type: "string" } } as const;
  const { values } = parseArgs({ args: [...args], options, strict: false });
  const hasGolar = ["js", "ts", "mjs", "mts", "cjs", "cts"].some((type) =>
    existsSync(`golar.config.${type}`),
  );
  if ((values.checker ?? (hasGolar && "golar")) !== "golar") return;
  throw new ToolError("nuxt typecheck would use Golar, which cannot read #. Add --checker vue-tsc.");
}

interface NestConfig {
  readonly compilerOptions?: {
    readonly builder?: string | { readonly type?: string };
    readonly webpack?: boolean;
  };
  readonly projects?: Readonly<Record<string, NestConfig | undefined>>;
}

function readNestConfig(named: unknown): NestConfig {
  const file = typeof named === "string" ? named : ["nest-cli.json", ".nest-cli.json"].find(existsSync);
  try {
    return (file && JSON.parse(readFileSync(file, "utf8"))) || {};
  } catch {
    // Nest says what is wrong with it.
    return {};
  }
}

export function assertNestBuilder(args: readonly string[]): void {
  const options = {
    builder: { type: "string", short: "b" },
    config: { type: "string", short: "c" },
  } as const;
  // What follows `--` is for the user's program.
  const own = args.slice(0, args.includes("--") ? args.indexOf("--") : undefined);
  const { values, positionals } = parseArgs({ args: own, options, strict: false });
  if (values.webpack) return;
  const config = readNestConfig(values.config);
  const apps = Object.entries(config.projects ?? {}).filter(
    ([name]) => values.all || positionals.includes(name),
  );

  for (const app of apps.length > 0 ? apps.map(([, app]) => app) : [config]) {
    const { builder, webpack } = { ...config.compilerOptions, ...app?.compilerOptions };
    const name =
      values.builder ?? (webpack ? "webpack" : typeof builder === "object" ? builder?.type : builder);
    if (name !== "swc" && name !== "rspack") continue;
    throw new ToolError(
      `Nest's ${name} builder parses with SWC, which cannot read #. Use --builder tsc or --builder webpack, or set "builder" in nest-cli.json.`,
    );
  }
}
