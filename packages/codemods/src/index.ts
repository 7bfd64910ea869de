export { adopt, type AdoptOptions } from "./adopt/adopt.ts";
export { withTypes } from "./adopt/helper-types.ts";
export { type Helper, readHelper } from "./adopt/helpers.ts";
export { type Adoption, type Rewrite, type Skip, SKIP_REASONS, type SkipReason } from "./adopt/result.ts";
export { eject, type Ejection, type EjectOptions } from "./eject/eject.ts";
export { ProjectTypes } from "./eject/types/project-types.ts";
export { RewriteError } from "./guard.ts";
export { Projects } from "./typescript/projects.ts";
