// Bundles every public entry into dist/.
import { rmSync } from "node:fs";
import { build } from "tsdown";
import { vendor } from "./vendor.js";

rmSync("dist", { recursive: true, force: true });
await build({});
await vendor();
