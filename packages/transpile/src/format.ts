import { isTypeScript } from "@autoviv/compiler";
import type { Settings } from "./settings.ts";
import type { Syntax } from "./syntax.ts";

export type Format = "module" | "commonjs";

/** The format that the extension or the package leaves no doubt about. */
export function declaredFormat({ path, packageType }: Settings): Format | undefined {
  if (/\.c[jt]s$/.test(path)) return "commonjs";
  return /\.m[jt]s$/.test(path) || packageType === "module" ? "module" : undefined;
}

/** Whether tsc writes CommonJS for a file whose format is not declared. */
export const buildsCommonJs = ({ path, options, importsAwait }: Settings): boolean =>
  !importsAwait &&
  /^(?:commonjs|node|umd)/.test(options.module ?? "") &&
  (isTypeScript(path) || options.allowJs === true);

export const prefersCommonJs = (settings: Settings): boolean =>
  settings.packageType === "commonjs" || buildsCommonJs(settings);

/** The format that a build would have, unless the file's text can run only in the other. */
export function formatOf(settings: Settings, syntax: Syntax): Format {
  const declared = settings.format ?? declaredFormat(settings);
  if (declared) return declared;
  if (syntax.awaitsAt !== undefined || syntax.usesImportMeta) return "module";
  return syntax.isModule && !syntax.needsCommonJs && !prefersCommonJs(settings) ? "module" : "commonjs";
}
