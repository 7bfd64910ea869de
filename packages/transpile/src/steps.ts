import { createRequire } from "node:module";
import { ownFile } from "@autoviv/project";

type Steps = typeof import("./entries/transpile-steps.ts");
let loaded: Steps | undefined;

export const steps = (): Steps => (loaded ??= createRequire(import.meta.url)(ownFile("transpile-steps.cjs")));
