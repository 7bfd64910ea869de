// A tool parses a script to find its declarations, and then copies its text. Around a `#`, TypeScript's parser would
// find the wrong ones: `const a = m#[k]` declares `k`. So the tool gets the tree of `const a = m![k]`.
import type TS from "typescript";
import { mayBeOperator } from "@autoviv/checker";
import { analyze, type Options } from "@autoviv/compiler";
import type { InternalSourceFile } from "@autoviv/ts-transformer";

/** By `ScriptKind`. A tool writes types into what it calls JavaScript, so that gets no name, and any syntax. */
const NAMES: Readonly<Record<number, string>> = { 3: "script.ts", 4: "script.tsx" };

export const syntaxOf = (file: TS.SourceFile): Options => ({
  filename: NAMES[(file as InternalSourceFile).scriptKind],
});

/** Where TypeScript's parser met a `#` that it could not read. */
export const stumblesOf = (file: TS.SourceFile): number[] =>
  (file as InternalSourceFile).parseDiagnostics
    .filter((diagnostic) => mayBeOperator(diagnostic) && file.text[diagnostic.start] === "#")
    .map(({ start }) => start);

export function withStandIns(text: string, operators: readonly number[]): string {
  const offsets = new Set(operators);
  return text.replace(/#(?=(=?))/g, (hash, equals, offset) =>
    !offsets.has(offset) ? hash : equals ? " " : "!",
  );
}

export function parseWithStandIns(text: string, parse: (text: string) => TS.SourceFile): TS.SourceFile {
  const file = parse(text);
  const stumbles = stumblesOf(file);
  if (stumbles.length === 0) return file;
  const operators = analyze(text, syntaxOf(file))?.operators ?? stumbles;
  return Object.assign(parse(withStandIns(text, operators)), { text });
}
