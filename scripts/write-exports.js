// Writes `exports` and `typesVersions` into package.json. Run it after adding an entry.
import { readFileSync, writeFileSync } from "node:fs";
import { publishedFields } from "./entries.js";

const manifest = { ...JSON.parse(readFileSync("package.json", "utf8")), ...publishedFields() };
writeFileSync("package.json", `${JSON.stringify(manifest, null, 2)}\n`);
