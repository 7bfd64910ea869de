import { relative, sep } from "node:path";
import { CompileError } from "@autoviv/compiler";
import { steps } from "../libraries.ts";

export interface LoaderPlace {
  readonly resourcePath: string;
  readonly rootContext: string;
  readonly loaders?: readonly { readonly path?: string }[];
}

const NEXT_LOADER = /[\\/]next[\\/]dist[\\/]/;
const ROUTE_FILE = /^(?:src\/)?(?:app\/(?:.+\/)?(?:page|layout|route)|pages\/.+|middleware|proxy)\.\w+$/;
const SETTING = /^\s*export\s+const\s+(config|runtime|preferredRegion|maxDuration)\b/m;

/**
 * Next.js reads a route's settings from the file on disk. Under webpack it says nothing when it cannot parse the file,
 * so a middleware would lose its `matcher` and run for every request.
 */
export function checkRouteFile(
  source: string,
  { resourcePath, rootContext, loaders = [] }: LoaderPlace,
): void {
  const setting = SETTING.exec(source)?.[1];
  if (setting === undefined || !loaders.some(({ path = "" }) => NEXT_LOADER.test(path))) return;
  if (!ROUTE_FILE.test(relative(rootContext, resourcePath).replaceAll(sep, "/"))) return;
  const start = steps().firstOperator(source, resourcePath);
  if (start === undefined) return;
  const reason = `Next.js cannot read \`export const ${setting}\` from a file that uses \`#\`. Move this code to a module that the file imports.`;
  throw new CompileError({ code: "syntax", reason, start, end: start + 1 }, source, resourcePath);
}
