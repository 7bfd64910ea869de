export { ConfigError } from "./config-error.ts";
export { checkEncoding } from "./encoding.ts";
export { hasSourceExtension } from "./files.ts";
export { enablesBuiltins, Project } from "./project.ts";
export { findSource } from "./resolve.ts";
export { openSourceFile, type Compiled, type SourceFile } from "./source-file.ts";
export { detachedOperator } from "./syntax-error.ts";
export { nameOf, visit } from "./syntax.ts";
export { chain, esbuild, transpile } from "./transpile.ts";
