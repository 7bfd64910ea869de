export { findLeftovers } from "./leftovers.ts";
export { planInit, type Change, type Plan } from "./plan.ts";
export { ProjectError, type ReadText } from "./project.ts";
