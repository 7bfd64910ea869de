export { ToolError } from "./tool.ts";
export { runTool, TOOL_NAMES } from "./tools.ts";
