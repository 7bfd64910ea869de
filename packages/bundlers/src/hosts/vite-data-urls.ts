// Vite reads a small asset from disk and puts it in the module that names it, as a data URL.
import { readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { mayUseSugar, OutputWriter, toSourceMap } from "@autoviv/compiler";
import type { Plugin } from "vite";
import type { ModuleCompiler } from "../compile-module.ts";
import { compileCopy, textOf } from "../copied-script.ts";
import { MODULE_ID, SCRIPT_FILE } from "../module-id.ts";
import { inMessage, reporting } from "./rollup.ts";

/** The media types that Vite gives to the extensions of scripts. */
const DATA_URL = /"data:(\w+\/(?:javascript|jsx|node|mp2t|octet-stream));base64,/;
const DATA_URLS = new RegExp(`${DATA_URL.source}([\\w+/=]*)"`, "g");
const RELATIVE_URL = /(?<=\bURL\s*\(\s*["'`])[^"'`?]+/g;

const sizeOf = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.size;

/** The file that `bytes` came from: the module itself for `?url`, or else one that it names in `new URL`. */
function findOrigin(bytes: Buffer, module: string): string | undefined {
  if (sizeOf(module) === undefined) return undefined;
  const urls = readFileSync(module, "utf8").match(RELATIVE_URL) ?? [];
  return [module, ...urls.map((url) => resolve(dirname(module), url))].find(
    (file) => sizeOf(file) === bytes.length && bytes.equals(readFileSync(file)),
  );
}

/** Compiles the scripts in those URLs. It has to run after Vite's own plugins. */
export function dataUrlPlugin(name: string, compiler: ModuleCompiler): Plugin {
  return {
    name: `${name}:data-urls`,
    transform: {
      order: "post",
      filter: { code: DATA_URL },
      handler(code, id) {
        const module = MODULE_ID.exec(id)?.[1] ?? id;
        const writer = new OutputWriter(code);
        let copied = 0;
        for (const { 0: url, 1: type, 2: data, index } of code.matchAll(DATA_URLS)) {
          const bytes = Buffer.from(data!, "base64");
          const source = textOf(bytes);
          if (!mayUseSugar(source, compiler)) continue;
          // One that is named through an alias is not found.
          const file = findOrigin(bytes, module) ?? (type!.endsWith("script") ? `${module}.inlined.js` : "");
          if (!SCRIPT_FILE.test(file)) continue;
          // The host would put a position in this module, so the message has to give the place.
          const compiled = reporting(this, () => compileCopy(source, file, compiler), inMessage);
          if (!compiled) continue;
          writer.copy(copied, index);
          writer.generate(`"data:${type};base64,${Buffer.from(compiled.code).toString("base64")}"`, index);
          copied = index + url.length;
        }
        if (copied === 0) return null;
        writer.copy(copied, code.length);
        const output = writer.finish();
        return { code: output.code, map: toSourceMap(code, output, module) };
      },
    },
  };
}
