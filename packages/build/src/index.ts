export { runTypeScript } from "./run.ts";
export {
  Declarations,
  findTsconfig,
  readCompilerOptions,
  type DeclarationOptions,
} from "./declarations/declarations.ts";
