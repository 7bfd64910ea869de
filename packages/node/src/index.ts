export { findEntry, hasSourceExtension } from "./files.ts";
export { register } from "./register.ts";
