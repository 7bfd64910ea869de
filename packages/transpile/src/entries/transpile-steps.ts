// Internal: the parts of the transpiler that need a parser. A run with a full cache never loads them.
export { desugar } from "../desugar.ts";
export { checkEncoding } from "../encoding.ts";
export { firstPass } from "../first-pass.ts";
export { define } from "../oxc.ts";
export { emit, emitAlone, emitOptions, parse } from "../typescript/emit.ts";
