import { transform, type Transform } from "sucrase";
import type { Language } from "../program.ts";

const TRANSFORMS: Record<Language, Transform[]> = {
  js: ["imports"],
  jsx: ["imports", "jsx"],
  ts: ["imports", "typescript"],
  tsx: ["imports", "typescript", "jsx"],
};
const OPTIONS = { disableESTransforms: true, jsxRuntime: "automatic", production: true } as const;

/** Sucrase rejects a `yield` with no operand, as in `f(yield)`. It is given this name of the same length. */
const BARE_YIELD = "ʸⁱᵉˡᵈ";

/** `code` as a function body, with no types, JSX, imports or hashbang. A syntax error has a `pos`. */
export function toRunnable(code: string, language: Language): string {
  let text = code.replace(/^#!/, "//");
  for (;;) {
    try {
      return transform(text, { transforms: TRANSFORMS[language], ...OPTIONS }).code.replaceAll(
        BARE_YIELD,
        "yield",
      );
    } catch (error) {
      const { pos = 0 } = error as { pos?: number };
      const before = text.slice(0, pos).replace(/\byield(?=\s*$)/, BARE_YIELD);
      if (text.startsWith(before)) throw error;
      text = before + text.slice(pos);
    }
  }
}
