export { CompileError, type ErrorCode } from "../errors.ts";
export type { Options } from "../options.ts";
export type { SourceMap } from "../text/source-map.ts";
export { transform, type TransformResult } from "../transform.ts";
export type { CompileWarning, WarningCode } from "../warnings.ts";
