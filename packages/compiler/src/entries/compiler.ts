export { CompileError } from "../errors.ts";
