import {
  analyze,
  blank,
  CompileError,
  findCandidates,
  type Options,
  parseSource,
  SourceTree,
} from "@autoviv/compiler";

/** The tree of `source`, or the first mistake in it. Unlike the compiler, a codemod reads files with no `#` too. */
export function readSource(source: string, options: Options): SourceTree | CompileError {
  const analysis = analyze(source, options);
  if (analysis) return analysis.errors[0] ?? analysis.tree!;

  const candidates = findCandidates(source);
  const { ast, faults } = parseSource(blank(source, candidates), options);
  if (ast && faults.length === 0) return new SourceTree(source, ast, candidates);
  const { offset, message } = faults[0]!;
  return new CompileError(
    { code: "syntax", reason: `${message}.`, start: offset, end: offset },
    source,
    options.filename,
  );
}
