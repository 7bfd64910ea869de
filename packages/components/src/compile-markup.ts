import {
  analyze,
  CompileError,
  createPlan,
  createWarning,
  OutputWriter,
  printPlan,
  type CompileWarning,
  type Options,
  type Output,
  type Range,
} from "@autoviv/compiler";
import { declareForExports } from "./frontmatter.ts";
import type { ScriptBlock } from "./script-blocks.ts";
import { standIns, type Script } from "./shared-scope.ts";

interface MarkupOptions {
  readonly file: string;
  readonly builtins: boolean;
  /** True for a component. A page's scripts are separate modules. */
  readonly sharesScope: boolean;
}

interface Compiled extends Output {
  readonly warnings: readonly CompileWarning[];
}

function compileScript(
  script: Script,
  others: readonly Script[],
  { isFrontmatter }: ScriptBlock,
  options: Options,
): Compiled | undefined {
  const filename = `script.${script.language}`;
  const analysis = analyze(script.text + standIns(script, others), {
    filename,
    ...options,
    sharesVariables: true,
  });
  if (!analysis) return undefined;
  const plan = createPlan(analysis);
  const declarations = isFrontmatter ? declareForExports(analysis, plan) : plan.declarations;
  // The template may use an import that the script no longer does. The bundler drops it if not.
  return {
    ...printPlan(analysis, { ...plan, declarations, droppedImports: [] }),
    warnings: analysis.warnings,
  };
}

/** A range of a script, as a range of the whole file. */
const inFile = ({ start, end }: Range, block: ScriptBlock): Range => ({
  start: Math.min(block.start + start, block.end),
  end: Math.min(block.start + end, block.end),
});

/** The same mistake, placed in the whole file. */
function relocate(error: CompileError, block: ScriptBlock, source: string, file: string): CompileError {
  return new CompileError({ code: error.code, reason: error.reason, ...inFile(error, block) }, source, file);
}

/** Compiles the scripts in a file and copies everything else. */
export function compileMarkup(
  source: string,
  blocks: readonly ScriptBlock[],
  options: MarkupOptions,
): Compiled {
  const writer = new OutputWriter(source);
  const scripts = blocks.map(({ start, end, language }) => ({ text: source.slice(start, end), language }));
  const warnings: CompileWarning[] = [];
  let copied = 0;
  for (const [index, block] of blocks.entries()) {
    const script = scripts[index]!;
    const others = options.sharesScope ? scripts.filter((other) => other !== script) : [];
    let output;
    try {
      output = compileScript(script, others, block, {
        builtins: options.builtins,
        sourceType: block.staysInPage ?? "module",
      });
    } catch (error) {
      throw error instanceof CompileError ? relocate(error, block, source, options.file) : error;
    }
    if (!output) continue;
    for (const warning of output.warnings)
      warnings.push(
        createWarning({ ...warning, ...inFile(warning, block), fixes: [] }, source, options.file),
      );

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
  return { ...writer.finish(), warnings };
}
