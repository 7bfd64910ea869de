import type { File } from "@babel/types";
import type { CompileError } from "./errors.ts";
import type { Options } from "./options.ts";
import type { MacroReference } from "./sites/macro-sites.ts";
import type { Site } from "./sites/site.ts";
import type { SourceTree } from "./syntax/source-tree.ts";
import type { CompileWarning } from "./warnings.ts";

export interface Analysis {
  readonly source: string;
  readonly options: Options;
  /** The offset of every `#` that is the operator, in order. */
  readonly operators: readonly number[];
  /** The source with a space for each operator, which any parser reads. */
  readonly blanked: string;
  /** Parsed with `createParenthesizedExpressions`. Missing after a syntax error. */
  readonly ast?: File;
  /** The same tree, with its scopes. */
  readonly tree?: SourceTree;
  /** The start and then the end of each comment and string, where that is known. */
  readonly texts?: readonly number[];
  readonly macroReferences: readonly MacroReference[];
  /** In source order, outer before inner. A chain with an error has no site. */
  readonly sites: readonly Site[];
  /** In source order. */
  readonly errors: readonly CompileError[];
  /** In source order. They do not stop a build. */
  readonly warnings: readonly CompileWarning[];
}
