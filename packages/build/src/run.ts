import nodeModule from "node:module";
import { findTypeScript, isNative } from "@autoviv/checker";
import { Exit, hasFlag, readRequest, searchFolders } from "./request.ts";

/** Does what `tsc` does with these arguments, with the project's own TypeScript. Returns the exit code. */
export async function runTypeScript(
  args: readonly string[],
  { emits }: { readonly emits: boolean },
): Promise<number> {
  const request = readRequest(args, emits);
  const installation = findTypeScript(searchFolders(request));
  if (hasFlag(request, "version") || (hasFlag(request, "v") && !request.buildsReferences)) {
    console.log(`Version ${installation.version}`);
    return Exit.success;
  }
  // As tsc does, from Node 22 on.
  (nodeModule as { enableCompileCache?(): unknown }).enableCompileCache?.();
  if (isNative(installation.version))
    return (await import("./native/run.ts")).runNative(installation, request);
  return (await import("./classic.ts")).runClassic(installation.require("typescript"), request);
}
