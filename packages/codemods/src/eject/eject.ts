// Rewrites a file with sugar as plain JavaScript or TypeScript, for people to maintain.
import {
  analyze,
  type Analysis,
  closest,
  CompileError,
  createPlan,
  lineStarts,
  mayUseSugar,
  locate,
  type Options,
  parentOf,
  placesOf,
  type Site,
  type SourceTree,
  statementEdits,
} from "@autoviv/compiler";
import { readResult, RewriteError } from "../guard.ts";
import { readSource } from "../read-source.ts";
import { rewriteScripts } from "../scripts.ts";
import { ParsedFile } from "../syntax/parsed-file.ts";
import { Assumptions } from "./assumptions.ts";
import { compileRest } from "./compile-rest.ts";
import { Draft } from "./draft.ts";
import { Layout } from "./layout.ts";
import { LocalNames } from "./local-names.ts";
import { Presence } from "./presence.ts";
import { rewriteSites } from "./rewrite-sites.ts";
import type { FileContext } from "./site-writer.ts";
import { Declarations } from "./types/declarations.ts";
import { type Types, withFallback } from "./types/types.ts";

export interface EjectOptions extends Options {
  /** Assumes nothing, at the cost of longer code. */
  readonly exact?: boolean;
  /** What the project's type checker knows of this file. Without it, eject goes by the file's own declarations. */
  readonly types?: Types;
}

export interface Ejection {
  readonly code: string;
  /** How many uses of `#` and of the macros were rewritten. */
  readonly sites: number;
  /** Where the new text still imports the runtime. */
  readonly runtimeImports: readonly { readonly line: number; readonly text: string }[];
}

function runtimeImportsOf(tree: SourceTree): Ejection["runtimeImports"] {
  return tree.index.texts
    .filter((node) => node.type === "StringLiteral" && /^(autoviv|@autoviv\/runtime)$/.test(node.value))
    .filter((node) => /^(Import|Export|TSExternalModule|CallExpression)/.test(parentOf(node)!.type))
    .map((node) => closest(node, ({ type }) => /(Statement|Declaration)$/.test(type))!)
    .sort((a, b) => a.start! - b.start!)
    .map((statement) => ({
      line: locate(tree.source, statement.start!).line,
      text: tree.snippet(statement),
    }));
}

/** Takes out the imports that only the rewritten macro calls used, with their lines. */
function dropImports(
  analysis: Analysis,
  rewritten: readonly Site[],
  { draft, file, layout }: FileContext,
): void {
  const macros = rewritten.filter(({ use }) => use === "macro").sort((a, b) => a.node.start! - b.node.start!);
  if (macros.length === 0) return;
  const { droppedImports } = createPlan({ ...analysis, sites: macros });
  for (const edit of statementEdits({ rewrites: [], declarations: [], droppedImports }, analysis)) {
    const isStatement = droppedImports.some(({ statement }) => statement.start === edit.start);
    const rest =
      file.source.slice(0, edit.start).trim() === "" ? /[ \t]*[\r\n]\s*/y : /[ \t]*(\r\n?|\n)[ \t]*/y;
    rest.lastIndex = edit.end;
    const blank = isStatement && edit.text === "" && layout.startsLine(edit.start) && rest.exec(file.source);
    const end =
      blank && draft.text({ start: edit.end, end: rest.lastIndex }) === blank[0] ? rest.lastIndex : edit.end;
    draft.replace({ start: edit.start, end }, edit.text);
  }
}

function writeIdioms(
  analysis: Analysis,
  options: EjectOptions,
): { code: string; sites: number; layout: Layout } {
  const { source, sites } = analysis;
  const tree = analysis.tree!;
  const exact = options.exact === true;
  const file = new ParsedFile(tree, [], options);
  const declarations = new Declarations(file);
  const types = withFallback(options.types, declarations);
  const [draft, layout] = [new Draft(source), new Layout(file)];
  const context: FileContext = {
    tree,
    file,
    draft,
    layout,
    types,
    names: new LocalNames(tree),
    assumptions: new Assumptions(file, analysis, exact),
    presence: new Presence(tree, file, types, exact),
  };
  const colons = sites.flatMap(placesOf).flatMap(({ node }) => declarations.definiteAssertion(node) ?? []);
  for (const colon of new Set(colons)) draft.replace({ start: colon, end: colon + 1 }, "!:");
  const rewritten = rewriteSites(analysis, context);
  dropImports(analysis, rewritten, context);
  return { code: draft.text({ start: 0, end: source.length }), sites: rewritten.length, layout };
}

function ejectScript(source: string, options: EjectOptions): Ejection {
  const analysis = analyze(source, options);
  if (analysis?.errors[0]) throw analysis.errors[0];
  if (!analysis) {
    const tree = readSource(source, options);
    if (tree instanceof CompileError) throw tree;
    return { code: source, sites: 0, runtimeImports: runtimeImportsOf(tree) };
  }
  const idioms = writeIdioms(analysis, options);
  const { code, sites } = compileRest(idioms.code, options, idioms.layout.lineBreak);
  const result = readResult(code, options);
  if (result.operators.length > 0)
    throw new RewriteError("a # would be left, which is a fault in autoviv. Please report it.");
  return { code, sites: idioms.sites + sites, runtimeImports: runtimeImportsOf(result) };
}

/** Throws a `CompileError` for a file that does not parse or compile, and a `RewriteError` if the result would not. */
export function eject(source: string, options: EjectOptions = {}): Ejection {
  const runtimeImports: Ejection["runtimeImports"][number][] = [];
  let sites = 0;
  let addedLines = 0;
  const code = rewriteScripts(
    source,
    options,
    ({ start, end }) => mayUseSugar(source.slice(start, end), options),
    (script) => {
      const part = ejectScript(script.text, script.options);
      sites += part.sites;
      runtimeImports.push(
        ...part.runtimeImports.map(({ line, text }) => ({ line: line + addedLines, text })),
      );
      addedLines += lineStarts(part.code).length - lineStarts(script.text).length;
      return part.code;
    },
  );
  return code === undefined ? ejectScript(source, options) : { code, sites, runtimeImports };
}
