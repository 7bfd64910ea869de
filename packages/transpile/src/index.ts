export { chain, withInlineMap, type Compiled } from "./compiled.ts";
export { checkEncoding } from "./encoding.ts";
export type { Format } from "./format.ts";
export { detachedOperator } from "./syntax-error.ts";
export { Transpiler, type Output, type Summary } from "./transpiler.ts";
