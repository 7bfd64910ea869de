import type { CompileError } from "@autoviv/compiler";

/** Prettier adds the file's name and a code frame to an error with `loc`. */
export function toPrettierError({ reason, line, column }: CompileError): SyntaxError {
  return Object.assign(new SyntaxError(`${reason} (${line}:${column})`), {
    loc: { start: { line, column } },
  });
}
