export { BUILTINS_FILE, HELPERS_FILE, isAmbientFile } from "./ambient-files.ts";
export { HELPERS } from "./check-text/chain.ts";
export { createCheckText, type CheckText } from "./check-text/check-text.ts";
export { hideDirectives } from "./check-text/directives.ts";
export { SpanMap, type CheckSpan } from "./check-text/span-map.ts";
export { CheckWriter, type Replacement } from "./check-text/writer.ts";
export {
  COMPILE_ERROR_CODES,
  failureMessage,
  keyInSignature,
  MISREAD,
  NOT_WRITABLE,
  WARNING_CODES,
} from "./diagnostics/messages.ts";
export {
  compileErrorReports,
  isChecked,
  reviewReports,
  syntacticReports,
  warningReports,
  type Report,
} from "./diagnostics/review.ts";
export { findNoiseStart, mayBeOperator } from "./diagnostics/stray-operators.ts";
export {
  compileErrorDiagnostics,
  reviewDiagnostics,
  syntacticDiagnostics,
  warningDiagnostics,
} from "./diagnostics/typescript.ts";
export { firstIndex } from "./search.ts";
export {
  checkSettings,
  hasTransformEntry,
  isSourceName,
  readSettings,
  settingsFor,
  type Settings,
} from "./settings.ts";
export {
  assertClassic,
  assertInternals,
  assertSupported,
  findTypeScript,
  isNative,
  SetupError,
  type Installation,
} from "./versions.ts";
