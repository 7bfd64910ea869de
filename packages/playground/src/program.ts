export const LANGUAGES = ["js", "jsx", "ts", "tsx"] as const;
export type Language = (typeof LANGUAGES)[number];

/** Everything that the user sets, and so everything that a link carries. */
export interface Program {
  readonly source: string;
  readonly language: Language;
  readonly builtins: boolean;
}
