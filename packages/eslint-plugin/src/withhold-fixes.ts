// Takes the fix from each report whose fix fails the guard.
//
// ESLint shows reports only to a processor. A file has one processor, and Vue, Svelte and others need theirs,
// so this wraps the public `Linter#verify`. It leaves alone every file in which our language found no operator.
import { findCandidates } from "@autoviv/compiler";
import { Linter } from "eslint";
import { createFixGuard, type TextFix } from "./fix-guard.ts";

/** A whole file, or a block of code that a processor took out of one. */
export interface Linted {
  readonly path: string;
  readonly body: string;
}

/** What has operators, in the `verify` that is running. */
let withOperators: Linted[] | undefined;

export function noteOperatorsIn(file: Linted): void {
  withOperators?.push(file);
}

function guardOf(text: string, parts: readonly Linted[]): (fix: TextFix) => boolean {
  const located = parts
    .map(({ path, body }) => ({ path, body, offset: text.indexOf(body) }))
    .filter(({ offset }) => offset !== -1)
    .map(({ path, body, offset }) => ({
      offset,
      end: offset + body.length,
      guard: createFixGuard(body, path),
    }));
  return ({ range: [start, end], text: replacement }) => {
    const part = located.find((each) => each.offset <= start && end <= each.end);
    if (part) return part.guard({ range: [start - part.offset, end - part.offset], text: replacement });
    // The processor changed this block, as by taking off its indentation. Only lines with no `#` are sure to be safe.
    const lineEnd = text.indexOf("\n", end);
    const lines = text.slice(text.lastIndexOf("\n", start) + 1, lineEnd === -1 ? undefined : lineEnd);
    return findCandidates(lines).length === 0;
  };
}

function withoutHarmfulFixes(
  messages: Linter.LintMessage[],
  text: string,
  parts: readonly Linted[],
): Linter.LintMessage[] {
  if (parts.length === 0 || !messages.some(({ fix, suggestions }) => fix ?? suggestions)) return messages;
  // The range of a fix does not count a byte-order mark.
  const isHarmless = guardOf(text.replace(/^\uFEFF/, ""), parts);
  return messages.map((message) => {
    if (message.ruleId?.startsWith("autoviv/")) return message;
    const { fix, suggestions: offered, ...report } = message;
    const suggestions = offered?.filter((suggestion) => isHarmless(suggestion.fix));
    return { ...report, ...(fix && isHarmless(fix) && { fix }), ...(suggestions?.length && { suggestions }) };
  });
}

export function withholdHarmfulFixes(): void {
  const { verify } = Linter.prototype;
  Linter.prototype.verify = function (this: Linter, ...args: Parameters<Linter["verify"]>) {
    const [code] = args;
    const outer = withOperators;
    const parts: Linted[] = (withOperators = []);
    try {
      return withoutHarmfulFixes(
        verify.apply(this, args),
        typeof code === "string" ? code : code.text,
        parts,
      );
    } finally {
      withOperators = outer;
    }
  } as Linter["verify"];
}
