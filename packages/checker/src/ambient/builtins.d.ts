// The macros as globals, for the option `builtins`. The path holds in dist/, where this file is copied.

declare const append: typeof import("../index.cjs").append;
declare const insert: typeof import("../index.cjs").insert;
declare const merge: typeof import("../index.cjs").merge;
