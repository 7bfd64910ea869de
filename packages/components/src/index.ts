export { analyzeScripts, blankScripts, dialectOfFile, isComponent, operatorsOf } from "./analyze-scripts.ts";
export { compileMarkup } from "./compile-markup.ts";
export { findScriptBlocks, isDialect, type ScriptBlock } from "./script-blocks.ts";
export { replaceEach, unusedComment } from "./marks.ts";
export { standIns } from "./shared-scope.ts";
