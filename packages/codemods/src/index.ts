export { adopt } from "./adopt/adopt.ts";
export { type Adoption, type Rewrite, type Skip, SKIP_REASONS, type SkipReason } from "./adopt/result.ts";
export { eject, type Ejection } from "./eject/eject.ts";
export { RewriteError } from "./guard.ts";
