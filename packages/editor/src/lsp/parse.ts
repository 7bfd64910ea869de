// Reads a file with the parser of TypeScript 7, which is in the server behind.
import { analyze, type Options } from "@autoviv/compiler";
import type TS from "typescript";
import { MappedFile } from "../model/mapped-file.ts";
import { LooseTree, looseText } from "../text/loose-tree.ts";
import { read, readAsWritten, readCompiled } from "../text/reading.ts";
import type { Backend } from "./backend.ts";

/** Such as "Non-null assertions can only be used in TypeScript files", which is what a stand-in is to the parser. */
const isAboutJavaScript = (code: number): boolean => code >= 8000 && code < 9000;

/** Its nodes have the members that we use of those of TypeScript 6. */
export async function parse(backend: Backend, fileName: string, text: string): Promise<TS.SourceFile> {
  const retained = await (await backend.api).createSourceFile(fileName, text);
  // The whole tree is here by now.
  await retained.dispose();
  return retained.sourceFile as unknown as TS.SourceFile;
}

async function parseLoosely(backend: Backend, fileName: string, source: string): Promise<LooseTree> {
  const text = looseText(source);
  const api = await backend.api;
  // A tree comes without its errors.
  const [ts, file, { diagnostics = [] }] = await Promise.all([
    backend.syntax,
    parse(backend, fileName, text),
    api.transpileModule(text, { fileName, reportDiagnostics: true }),
  ]);
  const syntaxErrors = diagnostics
    .filter(({ code, fileName }) => fileName !== undefined && !isAboutJavaScript(code))
    .map(({ pos, end, code, text }) => ({ start: pos, length: end - pos, code, messageText: text }));
  return new LooseTree(ts, source, file, syntaxErrors);
}

/** Nothing for a file that TypeScript can have as it is. */
export async function readFile(
  backend: Backend,
  source: string,
  options: Options & { readonly filename: string },
): Promise<MappedFile | undefined> {
  const analysis = analyze(source, options);
  if (analysis?.errors.length === 0) return new MappedFile(readCompiled(analysis), []);
  const tree = await parseLoosely(backend, options.filename, source);
  // A half-typed call of a builtin still needs its declaration, which comes with the helpers.
  const reading = read(tree, options) ?? (options.builtins ? readAsWritten(tree, options) : undefined);
  return reading && new MappedFile(reading, tree.syntaxErrors);
}
