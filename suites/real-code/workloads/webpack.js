// Bundles two entries with lazy chunks, CSS, JSON and CommonJS, in both modes, and prints a hash of each asset.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import webpack from "webpack";

const FILES = {
  "package.json": "{}",
  "a.js": `import { parse, print } from "./graphql/language/index.mjs"; import * as styles from "./a.module.css";
    import data from "./data.json"; console.log(print(parse("{ a }")), styles, data.list, require("./old.js").x);
    import("./graphql/type/index.mjs").then(({ GraphQLInt }) => console.log(GraphQLInt));`,
  "b.js": `import "./b.css"; export * from "./graphql/error/index.mjs"; export const name = await Promise.resolve("b");
    import("./graphql/utilities/buildASTSchema.mjs"); console.log(new URL("./data.json", import.meta.url));`,
  "old.js": `exports.x = require("./data.json").name; exports.unused = 1;`,
  "data.json": `{ "name": "data", "list": [1, 2] }`,
  "a.module.css": `@value gap: 4px; .base { margin: gap } .title { composes: base; color: #ff0000 }`,
  "b.css": `@layer base { p { margin-top: 0; margin-right: 0; margin-bottom: 0; margin-left: 0 } } a { color: red } b { color: red }`,
};
mkdirSync("input");
for (const [name, text] of Object.entries(FILES)) writeFileSync(`input/${name}`, text);
cpSync("../node_modules/graphql/", "input/graphql", { recursive: true });

for (const mode of ["development", "production"]) {
  const stats = await promisify(webpack)({
    mode,
    context: resolve("input"),
    entry: { a: "./a.js", b: "./b.js" },
    output: { path: resolve(mode), filename: "[name].[contenthash].js" },
    devtool: "source-map",
    experiments: { css: true },
    optimization: { splitChunks: { chunks: "all", minSize: 1000 }, runtimeChunk: "single" },
  });
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  const { modules } = stats.toJson({ all: false, modules: true, usedExports: true, orphanModules: true });
  for (const { name, usedExports } of modules) console.log(name, JSON.stringify(usedExports));
  for (const name of Object.keys(stats.compilation.assets).sort()) {
    console.log(
      name,
      createHash("sha256")
        .update(readFileSync(`${mode}/${name}`))
        .digest("hex"),
    );
  }
}
