// What `autoviv run` needs to find its entry point as the loader would.
export { hasSourceExtension } from "./files.ts";
export { findSource } from "./resolve.ts";
