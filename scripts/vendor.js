// Puts in dist/vendor the parts of other tools that the loader and the Jest transform need. As dependencies they would
// install several times as much, and a second `tsc` command.
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createHash } from "node:crypto";
import { join } from "node:path";
import { build } from "rolldown";
import { minifySync } from "rolldown/utils";

const TYPESCRIPT = "node_modules/typescript-6";
const BABEL_PLUGINS = {
  commonJs: "@babel/plugin-transform-modules-commonjs",
  dynamicImport: "@babel/plugin-transform-dynamic-import",
  exportNamespaceFrom: "@babel/plugin-transform-export-namespace-from",
};

/** For projects whose own TypeScript has no JavaScript API, or that have none. */
function vendorTypeScript(folder) {
  const { code } = minifySync("typescript.cjs", readFileSync(`${TYPESCRIPT}/lib/typescript.js`, "utf8"));
  writeFileSync(join(folder, "typescript.cjs"), code);
  const libs = readdirSync(`${TYPESCRIPT}/lib`).filter((name) =>
    /^lib\.(?:es|decorators)(?!.*full)/.test(name),
  );
  for (const name of libs) cpSync(`${TYPESCRIPT}/lib/${name}`, join(folder, name));
  cpSync(`${TYPESCRIPT}/LICENSE.txt`, join(folder, "typescript.LICENSE"));
  cpSync(`${TYPESCRIPT}/ThirdPartyNoticeText.txt`, join(folder, "typescript.NOTICE"));
}

/** The bundle is a function of a `require`, through which it gets the Babel that Jest came with. */
async function vendorBabelPlugins(folder) {
  const entries = Object.entries(BABEL_PLUGINS).map(([key, name]) => `${key}: require("${name}").default`);
  const input = join(folder, "entry.cjs");
  writeFileSync(input, `module.exports = { ${entries} };`);
  await build({
    input,
    platform: "node",
    external: ["@babel/core", "@babel/traverse", "@babel/types"],
    output: {
      file: join(folder, "babel-modules.cjs"),
      format: "cjs",
      postBanner: "let plugins; module.exports = (require) => plugins ??= ((module) => {",
      postFooter: "return module.exports; })({ exports: {} });",
    },
  });
  rmSync(input);
  cpSync(`node_modules/${BABEL_PLUGINS.commonJs}/LICENSE`, join(folder, "babel-modules.LICENSE"));
}

export async function vendor() {
  const manifests = [TYPESCRIPT, ...Object.values(BABEL_PLUGINS).map((name) => `node_modules/${name}`)];
  const hash = createHash("sha256").update(readFileSync(new URL(import.meta.url)));
  for (const folder of manifests) hash.update(readFileSync(`${folder}/package.json`));
  // Minifying TypeScript takes as long as the rest of the build.
  const kept = `node_modules/.cache/autoviv-vendor-${hash.digest("hex").slice(0, 12)}`;
  if (!existsSync(kept)) {
    const draft = `${kept}.draft`;
    mkdirSync(draft, { recursive: true });
    vendorTypeScript(draft);
    await vendorBabelPlugins(draft);
    renameSync(draft, kept);
  }
  cpSync(kept, "dist/vendor", { recursive: true });
}
