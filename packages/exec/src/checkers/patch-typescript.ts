// Every program, builder, watcher and language service of TypeScript comes from one inner `createProgram`. The exports
// are read-only and the inner calls do not go through them, so the function is wrapped in the bundle's text.
import type { TypeScript } from "@autoviv/ts-transformer";
import { addGetStart, guardGetChildren } from "./node-methods.ts";
import { WRAPPERS, type Wrapped } from "./wrappers.ts";

export const isTypeScriptBundle = (filename: string): boolean =>
  /[\\/]lib[\\/](?:typescript|_?tsc)\.js$/.test(filename);

/** Volar has renamed `createProgram` by now, and calls it from a wrapper that adds the components. */
const declarationOf = (name: string): RegExp => new RegExp(`^ *function (_?${name})\\(`, "m");

/** tsc exports nothing, so its API is what its scope holds. The library beside it has what it does without, such as enums. */
function apiOfScope(module: NodeJS.Module, lookUp: (name: string) => unknown): TypeScript {
  const found: Record<string, unknown> = Object.create(null);
  const read = (name: string): unknown =>
    lookUp(`typeof ${name} === "undefined" ? undefined : ${name}`) ?? module.require("./typescript.js")[name];
  const ts = new Proxy(found, { get: (_, name) => typeof name === "string" && (found[name] ??= read(name)) });
  return addGetStart(ts as unknown as TypeScript);
}

/**
 * Keeps every line where it is.
 * `function createProgram(a, b) {`  →  `function createProgram(...args) { return WRAPPER(...args); } function ORIGINAL(a, b) {`
 */
export function patchTypeScript(module: NodeJS.Module, text: string): string {
  const names = Object.keys(WRAPPERS) as Wrapped[];
  // Since 5.7, tsc.js only loads _tsc.js.
  if (!names.every((name) => declarationOf(name).test(text))) return text;

  let ts: TypeScript | undefined;
  const call = (name: Wrapped, original: never, args: never, lookUp?: (name: string) => unknown): unknown => {
    ts ??= lookUp ? apiOfScope(module, lookUp) : guardGetChildren(module.exports);
    return WRAPPERS[name](ts!, original, args);
  };
  // The bundle has a `module` of its own, so the way back is through a global.
  const key = `autoviv.exec:${module.filename}`;
  Object.assign(globalThis, { [Symbol.for(key)]: call });
  const lookUp = module.filename.endsWith("tsc.js") ? "(code) => eval(code)" : "undefined";

  return names.reduce(
    (patched, name) =>
      patched.replace(declarationOf(name), (_, declared: string) => {
        const original = `__autoviv_${name}`;
        const wrapper = `globalThis[Symbol.for(${JSON.stringify(key)})]`;
        const body = `return ${wrapper}("${name}", ${original}, args, ${lookUp});`;
        return `function ${declared}(...args) { ${body} } function ${original}(`;
      }),
    text,
  );
}
