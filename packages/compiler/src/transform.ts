import type { Options } from "./options.ts";
import { compileText } from "./compile-text.ts";
import { toSourceMap, type SourceMap } from "./text/source-map.ts";
import type { CompileWarning } from "./warnings.ts";

export interface TransformResult {
  code: string;
  /** `null` when the file is untouched. */
  map: SourceMap | null;
  /** Code that compiles but is probably a mistake. */
  warnings: readonly CompileWarning[];
}

/** Compiles `#` and the macros to plain code. Types and JSX stay in. Throws a `CompileError`. */
export function transform(source: string, options: Options = {}): TransformResult {
  if (typeof source !== "string")
    throw new TypeError(`transform: the source must be a string, not ${typeof source}`);
  const output = compileText(source, options);
  const { code = source, warnings = [] } = output ?? {};
  const map = output && code !== source ? toSourceMap(source, output, options.filename ?? "<input>") : null;
  return { code, map, warnings };
}
