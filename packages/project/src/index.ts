export { ConfigError } from "./config-error.ts";
export { isFile, isInstalled, ownFile } from "./files.ts";
export { memoize } from "./memoize.ts";
export { enablesBuiltins, Project, type CompilerOptions } from "./project.ts";
export { isRelative, Resolver, type ImportKind } from "./resolver.ts";
