// Bundles every public entry into dist/.
import { rmSync } from "node:fs";
import { build } from "tsdown";

rmSync("dist", { recursive: true, force: true });
await build({});
