// Internal: the parts of the bundler plugins that need the parser. A build with a full cache never loads them.
import { analyze } from "@autoviv/compiler";

export { CompileError, compileText } from "@autoviv/compiler";
export { compileMarkup } from "@autoviv/components";

export function firstOperator(source: string, filename: string): number | undefined {
  return analyze(source, { filename })?.operators[0];
}
