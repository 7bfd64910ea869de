export {
  internals,
  type InternalBuilder,
  type InternalSourceFile,
  type TypeScript,
} from "./program/internals.ts";
export { createSugarProgram } from "./program/program.ts";
