// Lets a codemod work on the scripts of a Vue, Svelte, Astro or HTML file, one at a time.
import { closest, CompileError, isFunction, type Options, slotOf } from "@autoviv/compiler";
import { dialectOfFile, findScriptBlocks, type ScriptBlock, standIns } from "@autoviv/components";
import type { Node } from "@babel/types";
import { RewriteError } from "./guard.ts";

const NO_VARIABLE = new RegExp(
  `^(${`arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public
  require return static super switch this throw true try typeof var void while with yield`.replace(
    /\s+/g,
    "|",
  )})$`,
);
const MACRO = /^(append|insert|merge)$/;
/** A name, and what shows that it is only read or which empty value it is given. */
const MENTION =
  /(?<![\w$])([A-Za-z_$][\w$]*)(?:(?=([.([]|\?\.| as ))|\s*=\s*(?=(null\b|false\b|0\b|''(?!')|""(?!")))|)/g;

/** A script as a file of its own. Its text has the positions that it has in the whole file. */
export interface Script {
  readonly text: string;
  readonly options: Options;
  readonly block: ScriptBlock;
}

/**
 * Code that does to variables whatever the rest of the file may do. No variable that the markup names is then taken to
 * be unused or unchanging, and no new one gets such a name.
 *
 *     <input bind:value={query}> {hits.size}  →  function __markup(_ = [query = __markup(), hits, …]) {}
 */
function markupUses(markup: string, builtins: boolean): string {
  const uses = new Set<string>();
  for (const [, name, read, value] of markup.matchAll(MENTION)) {
    if (NO_VARIABLE.test(name!) || (builtins && MACRO.test(name!))) continue;
    uses.add(read || MACRO.test(name!) ? name! : `${name} = ${value ?? "__markup()"}`);
  }
  return `\nfunction __markup(_ = [${[...uses].join(", ")}]) {}`;
}

/** Whether a name stands for markup that only reads the variable. */
export function isMarkupRead(use: Node): boolean {
  const owner = slotOf(use) === "elements" ? closest(use, isFunction) : undefined;
  return owner?.type === "FunctionDeclaration" && owner.id?.name === "__markup";
}

/**
 * `source` with each script that `isWanted` picks passed through `rewrite`, which returns its new text.
 * Nothing if the file is not markup.
 */
export function rewriteScripts(
  source: string,
  options: Options,
  isWanted: (block: ScriptBlock) => boolean,
  rewrite: (script: Script) => string,
): string | undefined {
  const dialect = dialectOfFile(options.filename);
  if (!dialect) return undefined;
  const blocks = findScriptBlocks(source, dialect);
  const scripts = blocks.map(({ start, end, language }) => ({ text: source.slice(start, end), language }));
  const join = (texts: readonly string[]): string =>
    blocks
      .map(({ start }, index) => source.slice(blocks[index - 1]?.end ?? 0, start) + texts[index])
      .join("") + source.slice(blocks.at(-1)?.end ?? 0);

  for (const [index, block] of blocks.entries()) {
    if (!isWanted(block)) continue;
    const script = scripts[index]!;
    const sharesScope = (other: number): boolean =>
      dialect === "vue" ||
      dialect === "svelte" ||
      (dialect === "html" && blocks[other]!.staysInPage === "script");
    const others = scripts.filter((other, position) => other !== script && sharesScope(position));
    const markup = join(scripts.map((other) => (other === script ? "" : other.text)));
    const before = source.slice(0, block.start).replace(/./g, " ");
    const after = markupUses(markup, options.builtins === true) + standIns(script, others);
    const own: Options = {
      ...options,
      filename: `script.${dialect === "svelte" ? "svelte." : ""}${block.language}`,
      sourceType: block.staysInPage ?? "module",
      sharesVariables: true,
    };
    try {
      const code = rewrite({ text: before + script.text + after, options: own, block });
      if (!code.startsWith(before) || !code.endsWith(after))
        throw new RewriteError("the markup would change, which is a fault in autoviv. Please report it.");
      script.text = code.slice(before.length, -after.length);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const [start, end] = [Math.min(error.start, block.end), Math.min(error.end, block.end)];
      throw new CompileError(
        { code: error.code, reason: error.reason, start, end },
        source,
        options.filename,
      );
    }
  }
  return join(scripts.map(({ text }) => text));
}
