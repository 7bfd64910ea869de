// What `eject` needs to spell the same plan for people. Hosts need none of it.
export { shareArguments, writePath, type Path } from "./plan/lower-macro.ts";
export { access, initialValue, nameOf, type Access } from "./plan/places.ts";
export { SiteBuilder, type FileContext } from "./plan/site-builder.ts";
export type { Spelling } from "./plan/spelling.ts";
export * from "./plan/templates.ts";
export { homeOf, type Role } from "./plan/temporaries.ts";
export { PlanPrinter } from "./text/print-plan.ts";
export { SourceCursor } from "./text/source-cursor.ts";
export { statementEdits, type StatementEdit } from "./text/statement-edits.ts";
