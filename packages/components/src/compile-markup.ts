import {
  analyze,
  CompileError,
  createPlan,
  OutputWriter,
  printPlan,
  type Options,
  type Output,
} from "@autoviv/compiler";
import type { ScriptBlock } from "./script-blocks.ts";
import { standIns, type Script } from "./shared-scope.ts";

interface MarkupOptions {
  readonly file: string;
  readonly builtins: boolean;
  /** True for a component. A page's scripts are separate modules. */
  readonly sharesScope: boolean;
}

function compileScript(script: Script, others: readonly Script[], options: Options): Output | undefined {
  const filename = `script.${script.language}`;
  const analysis = analyze(script.text + standIns(script, others), {
    filename,
    ...options,
    sharesVariables: true,
  });
  // The template may use an import that the script no longer does. The bundler drops it if not.
  return analysis && printPlan(analysis, { ...createPlan(analysis), droppedImports: [] });
}

/** The same mistake, placed in the whole file. */
function relocate(error: CompileError, block: ScriptBlock, source: string, file: string): CompileError {
  const [start, end] = [error.start, error.end].map((offset) => Math.min(block.start + offset, block.end));
  return new CompileError({ code: error.code, reason: error.reason, start: start!, end: end! }, source, file);
}

/** Compiles the scripts in a file and copies everything else. */
export function compileMarkup(
  source: string,
  blocks: readonly ScriptBlock[],
  options: MarkupOptions,
): Output {
  const writer = new OutputWriter(source);
  const scripts = blocks.map(({ start, end, language }) => ({ text: source.slice(start, end), language }));
  let copied = 0;
  for (const [index, block] of blocks.entries()) {
    const script = scripts[index]!;
    const others = options.sharesScope ? scripts.filter((other) => other !== script) : [];
    let output;
    try {
      output = compileScript(script, others, {
        builtins: options.builtins,
        sourceType: block.staysInPage ?? "module",
      });
    } catch (error) {
      throw error instanceof CompileError ? relocate(error, block, source, options.file) : error;
    }
    if (!output) continue;

    writer.copy(copied, block.start);
    for (const span of output.spans) {
      const start = block.start + span.source;
      if (span.copied) writer.copy(start, Math.min(start + span.length, block.end));
      else writer.generate(output.code.slice(span.output, span.output + span.length), start);
    }
    copied = block.end;
    // The next script must also keep clear of this one's temporaries and added import.
    script.text = output.code;
  }
  writer.copy(copied, source.length);
  return writer.finish();
}
