export { compileMarkup } from "./compile-markup.ts";
export { findScriptBlocks, isDialect, type ScriptBlock } from "./script-blocks.ts";
