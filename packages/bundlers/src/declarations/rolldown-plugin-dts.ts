// rolldown-plugin-dts, which tsdown uses, loads `a.d.ts` for each `a.ts` and bundles those. Here it is given the right ones.
import { existsSync } from "node:fs";
import { Declarations, findTsconfig, readCompilerOptions, type DeclarationOptions } from "@autoviv/build";
import { analyze } from "@autoviv/compiler";
import type { HostPlugin } from "./hooks.ts";

export interface GeneratorOptions extends DeclarationOptions {
  /** Whether the declarations come from Oxc. By default they do under `isolatedDeclarations`. */
  readonly usesOxc?: boolean;
}

interface Context {
  error(message: string): never;
}

interface HookParameters {
  transform: [code: string, id: string];
  load: [id: string];
  buildEnd: [error?: Error];
}

type Handler<Given extends unknown[]> = (this: Context, ...given: Given) => unknown;
type Hooks = {
  [Name in keyof HookParameters]?: Handler<HookParameters[Name]> | { handler: Handler<HookParameters[Name]> };
};
type Generator = HostPlugin & Hooks;

/** Puts `replacement` in place of a hook, which keeps its filter and order. */
function wrap<Name extends keyof HookParameters>(
  plugin: Hooks,
  name: Name,
  replacement: (
    context: Context,
    next: (...given: HookParameters[Name]) => unknown,
    ...given: HookParameters[Name]
  ) => unknown,
): void {
  type Own = Handler<HookParameters[Name]>;
  const hook = plugin[name] as Own | { handler: Own } | undefined;
  const original = typeof hook === "object" ? hook.handler : hook;
  const handler: Own = function (...given) {
    return replacement(this, (...passed) => original?.apply(this, passed), ...given);
  };
  Object.assign(plugin, { [name]: typeof hook === "object" ? { ...hook, handler } : handler });
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
const COMPONENT_DECLARATIONS = /\.(vue|svelte|astro)\.d\.ts$/;

/** Oxc infers no type from an expression, so it needs only a text that parses, with every position in place. */
function blankOperators(generator: Generator): void {
  wrap(generator, "transform", (_, next, code, filename) => {
    const analysis = SCRIPT.test(filename) ? analyze(code, { filename }) : undefined;
    return next(analysis?.blanked ?? code, filename);
  });
}

/** The file whose declarations have this name. Those of JavaScript are written only if they are not there already. */
function sourceOf(id: string): string | undefined {
  const extensions = ["ts", "tsx", ...(existsSync(id) ? [] : ["js", "jsx"])];
  const names = extensions.map((extension) => id.replace(/\.d\.([cm]?)ts$/, `.$1${extension}`));
  return names.find((name) => name !== id && existsSync(name));
}

function replaceGeneration(generator: Generator, options: DeclarationOptions): void {
  let opened: Promise<Declarations> | undefined;

  wrap(generator, "load", async (context, next, id) => {
    const source = sourceOf(id);
    const isComponent = COMPONENT_DECLARATIONS.test(id) && !existsSync(id);
    if (!source && !isComponent) return next(id);
    const declarations = await (opened ??= Declarations.open(options)).catch((error: Error) =>
      context.error(`autoviv: cannot write declarations: ${error.message}`),
    );
    if (!source) {
      if (!declarations.hasSugar()) return next(id);
      return context.error(
        `autoviv: cannot write ${id}: components get no declarations in a project that uses \`#\`.`,
      );
    }
    const result = declarations.of(source);
    if (!result) return next(id);
    if ("errors" in result)
      return context.error(result.errors || `TypeScript wrote no declarations for ${source}.`);
    const map = result.map && { ...JSON.parse(result.map), sourceRoot: undefined, sources: [source] };
    return { code: result.code, map };
  });

  // In watch mode, the next build reads the files afresh.
  wrap(generator, "buildEnd", async (_, next, error) => {
    const closing = opened;
    opened = undefined;
    (await closing?.catch(() => undefined))?.close();
    return next(error);
  });
}

const ADAPTED = Symbol.for("autoviv.declarations");

export function supplyDeclarations(generator: Generator, options: GeneratorOptions): void {
  if (ADAPTED in generator) return;
  Object.assign(generator, { [ADAPTED]: true });
  const { isolatedDeclarations } = {
    ...readCompilerOptions(findTsconfig(options)),
    ...options.compilerOptions,
  };
  if (options.usesOxc ?? isolatedDeclarations) blankOperators(generator);
  else replaceGeneration(generator, options);
}
