// The fast transformer. It removes types and compiles JSX, and leaves modules and decorators as they are.
import { createRequire } from "node:module";
import { isTypeScript } from "@autoviv/compiler";
import type { EncodedSourceMap } from "@jridgewell/remapping";
import type { TransformOptions } from "oxc-transform";
import { chain, type Compiled } from "./compiled.ts";
import { declaredFormat } from "./format.ts";
import { jsxMode } from "./jsx.ts";
import type { Settings } from "./settings.ts";
import type { Fault } from "./syntax-error.ts";

export interface Stripped extends Compiled {
  readonly fault?: Fault;
  /** Whether the code does what tsc's would. */
  readonly isFaithful: boolean;
}

function run(input: Compiled, path: string, options: TransformOptions): Stripped {
  // Loaded on first use: with a full cache, or in plain CommonJS, it is never needed.
  const oxc: typeof import("oxc-transform") = createRequire(import.meta.url)("oxc-transform");
  const { code, map, errors, helpersUsed } = oxc.transformSync(path, input.code, {
    ...options,
    sourcemap: true,
  });
  const error = errors.find(({ severity }) => (severity as string) === "Error");
  // Oxc counts bytes. Of two labels, the later is the mistake and the earlier what it clashes with.
  const bytes = Math.max(0, ...(error?.labels ?? []).map(({ start }) => start));
  const offset = error ? Buffer.from(input.code).subarray(0, bytes).toString().length : 0;
  return {
    ...chain({ code, map: (map && { ...map, sourcesContent: [] }) as EncodedSourceMap }, input),
    fault: error && { offset, reason: error.message },
    isFaithful: errors.length === 0 && Object.keys(helpersUsed).length === 0,
  };
}

/** Oxc does not let one block of a namespace see what another exports. */
function mergesNamespaces(code: string): boolean {
  const names = Array.from(
    code.matchAll(/(?<!declare )\b(?:namespace|module) +([\w$]+)[\w$.]*\s*\{/g),
    ([, name]) => name,
  );
  return new Set(names).size < names.length;
}

export function strip(input: Compiled, settings: Settings): Stripped {
  const { path, options } = settings;
  const jsx = jsxMode(input.code, options);
  const classic = { pragma: options.jsxFactory, pragmaFrag: options.jsxFragmentFactory };
  const result = run(input, path, {
    lang: !isTypeScript(path) ? "jsx" : path.endsWith("x") ? "tsx" : "ts",
    sourceType: (settings.format ?? declaredFormat(settings)) === "module" ? "module" : "unambiguous",
    jsx: {
      throwIfNamespace: false,
      ...(jsx === "react"
        ? { runtime: "classic", ...classic }
        : {
            runtime: "automatic",
            importSource: options.jsxImportSource,
            development: jsx === "react-jsxdev",
          }),
    },
    assumptions: { setPublicClassFields: isTypeScript(path) && !options.useDefineForClassFields },
    typescript: {
      onlyRemoveTypeImports: options.verbatimModuleSyntax,
      removeClassFieldsWithoutInitializer: isTypeScript(path) && !options.useDefineForClassFields,
    },
  });
  return { ...result, isFaithful: result.isFaithful && !mergesNamespaces(input.code) };
}

/** Replaces those of the names that the JavaScript does not declare. */
export const define = (input: Compiled, names: Record<string, string>): Compiled =>
  run(input, "input.js", { sourceType: "unambiguous", define: names });

export const isValid = (code: string): boolean =>
  isScriptOrModule(code, "commonjs") || isScriptOrModule(code, "module");

const isScriptOrModule = (code: string, sourceType: TransformOptions["sourceType"]): boolean =>
  !run({ code, map: null }, "input.js", { sourceType }).fault;
