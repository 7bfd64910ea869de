import type { File } from "@babel/types";
import type { CompileError } from "./errors.ts";
import type { Site } from "./sites/site.ts";

export interface Options {
  /** The extension picks the syntax. */
  readonly filename?: string;
  /** Treats an unbound `append`, `insert` or `merge` as the macro. */
  readonly builtins?: boolean;
  /** For a host that knows better than the extension whether the file is an ES module. */
  readonly sourceType?: "module" | "script";
  /** The host's own `@babel/parser` plugins, tried before the ones that the extension implies. */
  readonly parserPlugins?: readonly unknown[];
}

export interface Analysis {
  readonly source: string;
  /** The offset of every `#` that is the operator, in order. */
  readonly operators: readonly number[];
  /** The source with a space for each operator, which any parser reads. */
  readonly blanked: string;
  /** Parsed with `createParenthesizedExpressions`. Missing after a syntax error. */
  readonly ast?: File;
  /** In source order, outer before inner. A chain with an error has no site. */
  readonly sites: readonly Site[];
  /** In source order. */
  readonly errors: readonly CompileError[];
}
