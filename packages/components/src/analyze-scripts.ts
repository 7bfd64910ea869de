import { type Analysis, analyze, blank, CompileError, mayUseSugar, type Options } from "@autoviv/compiler";
import { type Dialect, findScriptBlocks, isDialect } from "./script-blocks.ts";
import { standIns } from "./shared-scope.ts";

/** The kind of markup that a file's name stands for. */
export function dialectOfFile(filename: string = ""): Dialect | undefined {
  const extension = /\.(\w+)$/.exec(filename)?.[1] ?? "";
  return isDialect(extension) ? extension : undefined;
}

/** The scripts of a component share one scope. Those of a page do not. */
export const isComponent = (dialect: Dialect): boolean => dialect === "vue" || dialect === "svelte";

/**
 * The analysis of each script that has sugar: the file itself, or those in its markup.
 * Every position is one in the whole file, because a script is read with spaces for the text before it.
 */
export function analyzeScripts(source: string, options: Options): Analysis[] {
  const dialect = dialectOfFile(options.filename);
  if (!dialect) return [analyze(source, options) ?? []].flat();
  if (!mayUseSugar(source, options)) return [];

  const scripts = findScriptBlocks(source, dialect).map((block) => ({
    ...block,
    text: source.slice(block.start, block.end),
  }));
  return scripts.flatMap((script) => {
    const others = isComponent(dialect) ? scripts.filter((other) => other !== script) : [];
    const padding = source.slice(0, script.start).replace(/./g, " ");
    const analysis = analyze(padding + script.text + standIns(script, others), {
      ...options,
      filename: `script.${script.language}`,
      sourceType: script.staysInPage ?? "module",
      sharesVariables: true,
    });
    if (!analysis) return [];
    const errors = analysis.errors.map(({ code, reason, fixes, ...range }) => {
      const [start, end] = [Math.min(range.start, script.end), Math.min(range.end, script.end)];
      return new CompileError({ code, reason, fixes, start, end }, source, options.filename);
    });
    return { ...analysis, errors };
  });
}

/** The offset of every operator in a file, in order. */
export const operatorsOf = (scripts: readonly Analysis[]): number[] =>
  scripts.flatMap(({ operators }) => operators);

/** A file with a space for each operator in its scripts. */
export const blankScripts = (source: string, scripts: readonly Analysis[]): string =>
  blank(source, operatorsOf(scripts));
