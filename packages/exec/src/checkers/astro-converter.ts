// `astro check` parses the frontmatter natively as it turns a component into TSX, and reports each `#` that it meets.
import { analyze } from "@autoviv/compiler";
import { findScriptBlocks } from "@autoviv/components";
import { withStandIns } from "./stand-ins.ts";

export const ASTRO_CONVERTER = "@astrojs/astro2tsx";

interface Converted {
  readonly code: string;
  readonly mappings: readonly [output: number, outputLength: number, source: number, sourceLength: number][];
}

interface Converter {
  convertToTsx(source: string, options?: unknown): Converted;
}

function findOperators(source: string): number[] {
  const frontmatter = findScriptBlocks(source, "astro").find((block) => block.isFrontmatter);
  if (!frontmatter) return [];
  const { start, end } = frontmatter;
  const operators = analyze(source.slice(start, end), { filename: "script.ts" })?.operators ?? [];
  return operators.map((offset) => start + offset);
}

/** The converter reads `m![k]`, and TypeScript gets `m#[k]` back. */
export function withStandInFrontmatter(converter: Converter): Converter {
  return {
    ...converter,
    convertToTsx(source, options) {
      const operators = findOperators(source);
      if (operators.length === 0) return converter.convertToTsx(source, options);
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
      return { ...converted, code: code.join("") };
    },
  };
}
