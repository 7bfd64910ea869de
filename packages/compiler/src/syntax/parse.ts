// Parses ordinary JavaScript or TypeScript, in the first dialect that fits.
import { parse, type ParserOptions, type ParserPlugin } from "@babel/parser";
import type { File } from "@babel/types";
import type { Options } from "../options.ts";

export interface SyntaxFault {
  readonly offset: number;
  readonly message: string;
  /** The parser's name for the fault. */
  readonly reason: string;
}

export interface Parsed {
  /** Missing when the parser could not go on. */
  readonly ast?: File;
  /** In source order. */
  readonly faults: readonly SyntaxFault[];
}

/** Where a statement may stand is for the host to judge: it may be a component's script or a CommonJS file. */
const LENIENT: ParserOptions = {
  allowImportExportEverywhere: true,
  allowNewTargetOutsideFunction: true,
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
  attachComment: false,
  createParenthesizedExpressions: true,
  errorRecovery: true,
};

const PROPOSALS: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "explicitResourceManagement",
  "sourcePhaseImports",
  // So that `a?.b#[k] = v` gets as far as its own error.
  ["optionalChainingAssign", { version: "2023-07" }],
];

/** tsc accepts some programs that get these faults from Babel, and reports the rest itself. */
const LEFT_TO_TYPESCRIPT = new Set(["UnsupportedParameterDecorator", "VarRedeclaration", "DuplicateExport"]);

function languages(filename: string): ParserPlugin[][] {
  if (/\.d\.[cm]?ts$/i.test(filename)) return [[["typescript", { dts: true }]]];
  if (/\.[cm]?ts$/i.test(filename)) return [["typescript"]];
  if (/\.tsx$/i.test(filename)) return [["typescript", "jsx"]];
  if (/\.([cm]?js|jsx)$/i.test(filename)) return [["jsx"]];
  return [["jsx"], ["typescript"], ["typescript", "jsx"]];
}

function sourceTypes({ filename = "", sourceType }: Options): ("module" | "script")[] {
  if (/\.cjs$/i.test(filename)) return ["script"];
  if (/\.m[jt]s$/i.test(filename)) return ["module"];
  return sourceType === "script" ? ["script", "module"] : ["module", "script"];
}

function dialects(text: string, options: Options): ParserOptions[] {
  const decorators: ParserPlugin[] = text.includes("@")
    ? ["decorators", "decorators-legacy"]
    : ["decorators"];
  const pluginLists = languages(options.filename ?? "").flatMap((language) =>
    decorators.map((flavor) => [...language, flavor, ...PROPOSALS]),
  );
  if (options.parserPlugins?.length) pluginLists.unshift([...options.parserPlugins] as ParserPlugin[]);
  return pluginLists.flatMap((plugins) =>
    sourceTypes(options).map((sourceType) => ({ plugins, sourceType })),
  );
}

function toFault(error: unknown): SyntaxFault {
  const {
    pos = 0,
    message,
    reasonCode = "",
  } = error as { pos?: number; message: string; reasonCode?: string };
  return { offset: pos, message: message.replace(/\.? \(\d+:\d+\):?$/, ""), reason: reasonCode };
}

function parseDialect(text: string, dialect: ParserOptions): Parsed {
  try {
    // The parser takes a hashbang only at offset 0.
    const ast = parse(text.replace(/^\uFEFF#!/, "#! "), { ...LENIENT, ...dialect });
    const isTyped = dialect.plugins!.flat().includes("typescript");
    const faults = (ast.errors ?? [])
      .map(toFault)
      .filter(({ reason }) => !(isTyped && LEFT_TO_TYPESCRIPT.has(reason)));
    return { ast, faults: faults.sort((a, b) => a.offset - b.offset) };
  } catch (error) {
    if (isStackOverflow(error)) throw error;
    return { faults: [toFault(error)] };
  }
}

/** Firefox calls it an InternalError. */
export function isStackOverflow(error: unknown): boolean {
  return /^(Range|Internal)Error$/.test((error as Error).name);
}

/** The first clean parse, else the one that got furthest. Throws only when the stack overflows. */
export function parseSource(text: string, options: Options): Parsed {
  let best: Parsed | undefined;
  for (const dialect of dialects(text, options)) {
    const parsed = parseDialect(text, dialect);
    if (parsed.faults.length === 0) return parsed;
    if (!best || parsed.faults[0]!.offset > best.faults[0]!.offset) best = parsed;
  }
  return best!;
}
