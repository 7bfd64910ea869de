import { resolve } from "node:path";
import { ConfigError, enablesBuiltins, Project } from "@autoviv/project";
import { UserError } from "./user-error.ts";

export const BUILTINS_OPTION: { readonly description: string } = {
  description: "Treat append, insert and merge as macros with no import",
};

/** Tells whether a file has builtins: by the flag, or by its tsconfig.json, as `autoviv run` does. */
export function builtinsReader(flag: boolean | undefined): (file: string) => boolean {
  const project = new Project();
  return (file) => {
    try {
      return flag ?? enablesBuiltins(project.compilerOptions(resolve(file)));
    } catch (error) {
      throw error instanceof ConfigError ? new UserError(error.message) : error;
    }
  };
}
