// `astro check` parses the frontmatter natively as it turns a component into TSX, and reports each `#` that it meets.
import { analyze } from "@autoviv/compiler";
import { findScriptBlocks } from "@autoviv/components";
import { withStandIns } from "./stand-ins.ts";

export const ASTRO_CONVERTER = "@astrojs/astro2tsx";

interface Converted {
  readonly code: string;
  readonly diagnostics: readonly { readonly position: { readonly start: number } }[];
  readonly mappings: readonly [output: number, outputLength: number, source: number, sourceLength: number][];
}

interface Converter {
  convertToTsx(source: string, options?: unknown): Converted;
}

/** The converter reads `m![k]`, and TypeScript gets `m#[k]` back. */
export function withStandInFrontmatter(converter: Converter): Converter {
  return {
    ...converter,
    convertToTsx(source, options) {
      const frontmatter = findScriptBlocks(source, "astro").find((block) => block.isFrontmatter);
      const { start: offset = 0, end = 0 } = frontmatter ?? {};
      const analysis = analyze(source.slice(offset, end), { filename: "script.ts" });
      if (!analysis?.operators.length) return converter.convertToTsx(source, options);

      const operators = analysis.operators.map((hash) => offset + hash);
      const converted = converter.convertToTsx(withStandIns(source, operators), options);
      const code = converted.code.split("");
      for (const hash of operators) {
        const copy = converted.mappings.find(
          ([, outputLength, start, length]) =>
            outputLength === length && start <= hash && hash < start + length,
        );
        // Better the converter's complaint than a check of the stand-in.
        if (!copy) return converter.convertToTsx(source, options);
        code[copy[0] + hash - copy[2]] = "#";
      }
      // A `#` with nothing to assign to leaves a stand-in with nothing to assign to. The type check says it better.
      const isMisused = analysis.errors.some(({ code }) => code === "not-assignable");
      const diagnostics = converted.diagnostics.filter(({ position }) => !isMisused || position.start >= end);
      return { ...converted, code: code.join(""), diagnostics };
    },
  };
}
