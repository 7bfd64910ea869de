// svelte-check also compiles each component, for Svelte's own warnings. Those are about the code that the build has.
import type * as Svelte from "svelte/compiler";
import { CompileError, lineStarts, mayUseSugar, toSourceMap, type Output } from "@autoviv/compiler";
import { compileMarkup, findScriptBlocks } from "@autoviv/components";

type Compiler = Pick<typeof Svelte, "compile" | "preprocess">;
type Located = Pick<Svelte.Warning, "start" | "end">;

export const isSvelteCompiler = (filename: string): boolean =>
  /[\\/]svelte[\\/]compiler(?:[\\/]index\.js|\.cjs)$/.test(filename);

/** Whether `builtins` is on is for the type check to say, so a component may compile either way. */
function compileScripts(source: string, file = "component.svelte"): Output {
  const blocks = findScriptBlocks(source, "svelte");
  for (const builtins of [false, true]) {
    try {
      return compileMarkup(source, blocks, { file, builtins, sharesScope: true });
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
    }
  }
  // The type check reports the mistake, unless it is switched off. Then Svelte stumbles over the `#`.
  const code = process.argv.some((argument) => argument.startsWith("--diagnostic-sources")) ? source : "";
  return { code, spans: [{ source: 0, output: 0, length: code.length, copied: true }] };
}

/** Moves a warning or an error from the compiled text to the source. */
function moveBack<Message extends Located>(message: Message, source: string, { spans }: Output): Message {
  const starts = lineStarts(source);
  const toSource = (offset: number): number => {
    const span = spans.findLast(({ output }) => output <= offset) ?? spans[0]!;
    return span.source + (span.copied ? offset - span.output : 0);
  };
  const locate = (character: number): Located["start"] => {
    const index = starts.findLastIndex((start) => start <= character);
    return { line: index + 1, column: character - starts[index]!, character };
  };
  const { start, end = start } = message;
  if (!start || !end) return message;
  const first = toSource(start.character);
  const last = end.character > start.character ? Math.max(first, toSource(end.character - 1)) + 1 : first;
  return Object.assign(message, { start: locate(first), end: locate(last) });
}

/** A place that is read twice is warned about twice. */
const withoutRepeats = (warnings: Svelte.Warning[]): Svelte.Warning[] => [
  ...new Map(warnings.map((warning) => [`${warning.start?.character} ${warning.message}`, warning])).values(),
];

export function withSugar(svelte: Compiler): Compiler {
  const compiling: Svelte.PreprocessorGroup = {
    name: "autoviv",
    markup({ content, filename = "component.svelte" }) {
      const output = compileScripts(content, filename);
      return { code: output.code, map: toSourceMap(content, output, filename.split(/[\\/]/).at(-1)!) };
    },
  };
  return {
    ...svelte,
    compile(source, options) {
      if (!mayUseSugar(source)) return svelte.compile(source, options);
      const output = compileScripts(source, options?.filename);
      try {
        const result = svelte.compile(output.code, options);
        const warnings = result.warnings.map((warning) => moveBack(warning, source, output));
        return { ...result, warnings: withoutRepeats(warnings) };
      } catch (error) {
        throw moveBack(error as Located, source, output);
      }
    },
    preprocess(source, preprocessors, options) {
      const groups = [preprocessors].flat();
      const readsScripts = mayUseSugar(source) && groups.some((group) => group?.script);
      return svelte.preprocess(source, readsScripts ? [compiling, ...groups] : preprocessors, options);
    },
  };
}
