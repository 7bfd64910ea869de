export { createFixGuard, type TextFix } from "./fix-guard.ts";
