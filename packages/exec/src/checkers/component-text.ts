// A tool turns a component into TypeScript, with the scripts copied into it, and maps the diagnostics back. So that text
// is checked like any source. But the tool drops what it cannot map, and only TypeScript need be able to parse the rest.
import type TS from "typescript";
import {
  analyze,
  blank,
  CompileError,
  findCandidates,
  parseSource,
  type Analysis,
  type Options,
  type Range,
} from "@autoviv/compiler";
import type { TypeScript } from "@autoviv/ts-transformer";
import { stumblesOf, syntaxOf } from "./stand-ins.ts";

/** Each costs a parse. */
const MAX_SKIPPED_STATEMENTS = 50;

/** The innermost statement at an offset, with the comments before it. */
function statementAt(ts: TypeScript, file: TS.SourceFile, offset: number): Range | undefined {
  let found: Range | undefined;
  for (let node: TS.Node | undefined = file; node;) {
    if (ts.isStatement(node)) found = { start: node.pos, end: node.end };
    node = ts.forEachChild(node, (child) => (child.pos <= offset && offset < child.end ? child : undefined));
  }
  return found;
}

const emptied = (text: string, { start, end }: Range): string =>
  text.slice(0, start) + ";".padEnd(end - start) + text.slice(end);

/** The fault may be in the tool's own text, where it would not be shown. A `#` is always the user's. */
function unreadable(
  source: string,
  options: Options,
  operators: number[],
  offset: number,
  reason: string,
): Analysis {
  const at = (start: number, reason: string): CompileError =>
    new CompileError({ code: "syntax", reason, start, end: start + 1 }, source, options.filename);
  const fault = at(Math.min(offset, source.length - 1), `${reason}.`);
  const lineStart = source.lastIndexOf("\n", offset) + 1;
  const isBesideOperator = operators.some((hash) => source.lastIndexOf("\n", hash) + 1 === lineStart);
  const skipped = `This component is not checked, because it has a syntax error: ${reason}.`;
  const errors = isBesideOperator ? [fault] : [at(operators[0]!, skipped), fault];
  const blanked = blank(source, operators);
  return { source, options, operators, blanked, macroReferences: [], sites: [], errors, warnings: [] };
}

export function analyzeComponent(
  ts: TypeScript,
  file: TS.SourceFile,
  builtins?: boolean,
): Analysis | undefined {
  if (file.isDeclarationFile || file.fileName.endsWith(".json")) return undefined;
  const source = file.text;
  const options = { ...syntaxOf(file), builtins };
  const stumbles = stumblesOf(file);
  let tree: TS.SourceFile | undefined;

  for (let text = source, skipped = 0; ; skipped++) {
    const analysis = analyze(text, options);
    const whole = analysis && { ...analysis, source, blanked: blank(source, analysis.operators) };
    const isRead = whole ? whole.errors.every(({ code }) => code !== "syntax") : stumbles.length === 0;
    if (isRead) return whole;
    const blanked = blank(text, findCandidates(text));
    const [fault] = parseSource(blanked, options).faults;
    if (!fault || stumbles.length === 0) return whole;

    // A statement with no `#` needs no rewriting, so TypeScript alone may judge it.
    tree ??= ts.createSourceFile(options.filename ?? "script.ts", blanked, file.languageVersion);
    const statement = statementAt(ts, tree, fault.offset);
    const isPlain = statement && !stumbles.some((hash) => statement.start <= hash && hash <= statement.end);
    if (!isPlain || skipped === MAX_SKIPPED_STATEMENTS) {
      return unreadable(source, options, stumbles, fault.offset, fault.message);
    }
    text = emptied(text, statement);
  }
}
