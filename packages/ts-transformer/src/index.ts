export {
  assertHasCommandLine,
  internals,
  type InternalBuilder,
  type InternalSourceFile,
  type TypeScript,
} from "./program/internals.ts";
export { createSugarProgram } from "./program/program.ts";
export { sugarOf } from "./program/checked-file.ts";
export { warningsOf } from "./program/diagnostics.ts";
