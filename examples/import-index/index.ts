// Who imports what, across the JavaScript files of a folder.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { append } from "autoviv";
import { findImports, printReport } from "./report.ts";

const root = process.argv[2] ?? ".";
const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((f) => f.endsWith(".js"));

let importers: Map<string, Map<string, Set<string>>> | undefined; // module → folder → files
let fanOut: Map<string, number> | undefined; // file → how many modules it imports

for (const file of files) {
  const { folder, modules } = findImports(file, readFileSync(join(root, file), "utf8"));
  for (const module of modules) importers#[module]#[folder]#.add(file);
  fanOut = append(fanOut, [file, modules.size]);
}

printReport(importers, fanOut);
