import type { SourceFile } from "./source-file.ts";

export type Format = "module" | "commonjs";

/** The format that the extension or the package leaves no doubt about. */
export function declaredFormat(path: string, packageType: string | undefined): Format | undefined {
  if (/\.c[jt]s$/.test(path)) return "commonjs";
  return /\.m[jt]s$/.test(path) || packageType === "module" ? "module" : undefined;
}

/** Where nothing is declared, a file gets the format in which its text can run. */
export function formatOf({ path, syntax }: SourceFile, packageType: string | undefined): Format {
  const declared = declaredFormat(path, packageType);
  if (declared) return declared;
  if (syntax.needsModule) return "module";
  return syntax.isModule && !syntax.needsCommonJs && packageType !== "commonjs" ? "module" : "commonjs";
}
