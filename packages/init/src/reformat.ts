import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type * as Prettier from "prettier";
import type { Draft, Project } from "./project.ts";

/**
 * An addition can make a line too long, and so fail the project's own `prettier --check`.
 * A file that its Prettier was content with stays so. Any other is not touched.
 */
export async function keepFormatted(
  project: Project,
  name: string,
  { before, text }: Draft,
): Promise<string> {
  if (!project.has("prettier")) return text;
  try {
    const main = createRequire(project.path("package.json")).resolve("prettier");
    const prettier: typeof Prettier = (await import(pathToFileURL(main).href)).default;
    const filepath = project.path(name);
    const options = { ...(await prettier.resolveConfig(filepath, { editorconfig: true })), filepath };
    return before === undefined || (await prettier.check(before, options))
      ? await prettier.format(text, options)
      : text;
  } catch {
    // Prettier or a plugin is not installed yet, or it has no parser for this file.
    return text;
  }
}
