import { defineConfig } from "tsdown";
import { entries } from "./scripts/entries.js";

const shared = {
  format: ["esm", "cjs"],
  fixedExtension: true,
  dts: true,
  clean: false,
  checks: { legacyCjs: false, mixedExports: false, pluginTimings: false },
  logLevel: "warn",
};

export default defineConfig([
  // Built apart, so that no chunk shared with the compiler can reach a user's bundle.
  { ...shared, entry: { index: "packages/runtime/src/index.ts" }, platform: "neutral", target: "es2020" },
  {
    ...shared,
    entry: entries,
    // For "node" the bundler would import node:module into the compiler, which must load in a browser.
    platform: "neutral",
    inputOptions: { resolve: { mainFields: ["main"] } },
    // Node takes several times as long to import the parser, which is CommonJS, as to load it bundled.
    deps: { onlyBundle: ["@babel/parser", "yaml"], neverBundle: [/^node:/] },
    copy: [
      "packages/checker/src/ambient",
      { from: "node_modules/@babel/parser/LICENSE", rename: "babel-parser.LICENSE" },
      { from: "node_modules/yaml/LICENSE", rename: "yaml.LICENSE" },
    ],
  },
]);
