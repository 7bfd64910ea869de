// The last check on a codemod's work. A fault of ours costs the user a message, and never a file.
import { CompileError, type Options, type SourceTree } from "@autoviv/compiler";
import { readSource } from "./read-source.ts";

/** A file that is sound, but that a codemod has to leave as it is. */
export class RewriteError extends Error {
  override readonly name: string = "RewriteError";
}

/** The tree of a codemod's result. Throws a `RewriteError` if that does not parse and compile. */
export function readResult(code: string, options: Options): SourceTree {
  const tree = readSource(code, options);
  if (!(tree instanceof CompileError)) return tree;
  throw new RewriteError(
    `the rewritten code would not parse, which is a fault in autoviv. Please report it: ${tree.reason}\n\n${tree.frame}`,
  );
}
