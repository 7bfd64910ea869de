// Most TypeScript files have nothing unusual in them. V8 can vouch for that in a tenth of the time that a tree takes.
import { isScript, type Syntax } from "./syntax.ts";

// These read code as Oxc prints it: a statement of the module to a line, but for comments in a list.
const MODULE_PARTS =
  /^(?:#!.*|import .*;$|export (?:\*|\{(?:\/\*(?:[^*]|\*(?!\/))*\*\/|[^{}`/])*\}).*;$|export (default )?)/gm;
const COMMENT_LINES = /^\s*(?:\/\/|\* ).*/gm;
const NEEDS_TREE =
  /\busing \S+ (?:=|of) |\b(?:module\.(?:exports|parent)|exports[.[]|require[(.]|__dirname|__filename)/;
const RUNS_DECORATORS = isScript("@a class A {}");

/** The syntax of a file from its `stripped` form, or undefined if there is any doubt. */
export function evidentSyntax(stripped: string, mayBeCommonJs: boolean): Syntax | undefined {
  if (RUNS_DECORATORS || NEEDS_TREE.test(stripped.replace(COMMENT_LINES, ""))) return undefined;
  const body = stripped.replace(MODULE_PARTS, (_, isDefault) => (isDefault ? "void " : ""));
  const isModule = body !== stripped && !isScript(stripped);
  // A static block takes no `await`. Neither takes a decorator or `import.meta`.
  const probe =
    isModule && !mayBeCommonJs
      ? `async () => {${body.replaceAll("import.meta", "meta")}\n}`
      : `(class { static {${body}\n}})`;
  return isScript(probe) ? { isModule } : undefined;
}
