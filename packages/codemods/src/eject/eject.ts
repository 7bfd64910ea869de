// Rewrites a file with sugar as plain JavaScript or TypeScript, for people to maintain.
import { analyze, closest, locate, parentOf, type Options, CompileError } from "@autoviv/compiler";
import { readResult } from "../guard.ts";
import { readSource } from "../read-source.ts";
import { isInList } from "./hoisting.ts";
import { prepare } from "./prepare.ts";
import { createReadablePlan } from "./readable-plan.ts";
import { ReadablePrinter } from "./readable-printer.ts";

export interface Ejection {
  readonly code: string;
  /** How many uses of `#` and of the macros were rewritten. */
  readonly sites: number;
  /** Where the new text still imports the runtime. */
  readonly runtimeImports: readonly { readonly line: number; readonly text: string }[];
}

function runtimeImportsOf(code: string, options: Options): Ejection["runtimeImports"] {
  const tree = readResult(code, options);
  return tree.index.texts
    .filter((node) => node.type === "StringLiteral" && /^(autoviv|@autoviv\/runtime)$/.test(node.value))
    .filter((node) => /^(Import|Export|TSExternalModule|CallExpression)/.test(parentOf(node)!.type))
    .map((node) => closest(node, ({ type }) => /(Statement|Declaration)$/.test(type))!)
    .sort((a, b) => a.start! - b.start!)
    .map((statement) => ({ line: locate(code, statement.start!).line, text: tree.snippet(statement) }));
}

/** Throws a `CompileError` for a file that does not parse or compile. */
export function eject(source: string, options: Options = {}): Ejection {
  const analysis = analyze(source, options);
  if (!analysis) {
    const tree = readSource(source, options);
    if (tree instanceof CompileError) throw tree;
    return { code: source, sites: 0, runtimeImports: runtimeImportsOf(source, options) };
  }

  const prepared = prepare(createReadablePlan(analysis, () => true));
  const readable = createReadablePlan(prepared === source ? analysis : analyze(prepared, options)!, isInList);
  const { layout, helpers, typed, plan } = readable;
  const body = new ReadablePrinter(readable).print().code;
  const declarations = helpers
    .declarations(typed)
    .map((helper) => `\n${helper}\n`)
    .join("")
    .replace(/^(?: {2})+/gm, (indent) => layout.indentUnit.repeat(indent.length / 2))
    .replaceAll("\n", layout.lineBreak);
  const code = body + (declarations && !/[\r\n]$/.test(body) ? layout.lineBreak : "") + declarations;
  return { code, sites: plan.rewrites.length, runtimeImports: runtimeImportsOf(code, options) };
}
