export { chain, type Compiled } from "./compiled.ts";
export { checkEncoding } from "./encoding.ts";
export type { Format } from "./format.ts";
export { withInlineMap } from "./inline-map.ts";
export { steps } from "./steps.ts";
export { detachedOperator } from "./syntax-error.ts";
export { Transpiler, type Output, type Summary } from "./transpiler.ts";
