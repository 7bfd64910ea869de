export { BUILTINS_FILE, HELPERS_FILE } from "./ambient-files.ts";
export { HELPERS } from "./check-text/chain.ts";
export { createCheckText, type CheckText } from "./check-text/check-text.ts";
export { SpanMap, type CheckSpan } from "./check-text/span-map.ts";
export { compileErrorReports, reviewReports, type Report } from "./diagnostics/review.ts";
export { compileErrorDiagnostics, reviewDiagnostics } from "./diagnostics/typescript.ts";
export { createSugarProgram } from "./program/program.ts";
export { runTypeScript } from "./command/run.ts";
export { SetupError } from "./versions.ts";
