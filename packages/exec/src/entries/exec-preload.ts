// Internal: loaded by each Node process that a tool under `autoviv exec` starts.
import { installHooks } from "../checkers/hooks.ts";

// The user's own program, which `nest start` runs, is no tool.
if (/[\\/]node_modules[\\/]/.test(process.argv[1] ?? "")) installHooks();
