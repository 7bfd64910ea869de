// Packs the VS Code extension from dist/. The argument names the file to write.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { grammar } from "./src/grammar.js";
import { createVsix } from "./src/vsix.js";

const repository = fileURLToPath(new URL("../..", import.meta.url));
const read = (path) => readFileSync(join(repository, path), "utf8");
const list = (path) => readdirSync(join(repository, path));

const ALREADY_BUNDLED = "node_modules/@babel/parser";

/** The licence of each package that is in the bundle. */
function licensesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...folders].map((folder) => {
    const license = list(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split("node_modules/").at(-1)}\n\n${read(join(folder, license))}`;
  });
}

const { outputFiles, metafile } = buildSync({
  absWorkingDir: repository,
  entryPoints: { plugin: "dist/editor.cjs", extension: "packages/vscode/src/extension.js" },
  bundle: true,
  platform: "node",
  external: ["vscode"],
  metafile: true,
  outdir: "bundles",
  write: false,
});
const bundled = (name) => outputFiles.find(({ path }) => path.endsWith(`${name}.js`)).text;

// tsserver looks for the plugin in the extension's node_modules, so it is laid out as the package is.
const copied = [
  "editor/package.json",
  "dist/index.d.cts",
  ...list("dist/ambient").map((name) => `dist/ambient/${name}`),
];
const plugin = [["dist/editor.cjs", bundled("plugin")], ...copied.map((path) => [path, read(path)])];

const { name, version } = JSON.parse(read("package.json"));
const manifest = {
  ...JSON.parse(read("packages/vscode/package.json")),
  name,
  version,
  private: undefined,
  type: undefined,
};
const vsix = createVsix(manifest, {
  "README.md": read("packages/vscode/README.md"),
  "LICENSE.txt": [read("LICENSE"), ...licensesOf([ALREADY_BUNDLED, ...Object.keys(metafile.inputs)])].join(
    "\n\n",
  ),
  "extension.cjs": bundled("extension"),
  "operator.tmLanguage.json": JSON.stringify(grammar, null, 2),
  ...Object.fromEntries(plugin.map(([path, text]) => [`node_modules/autoviv/${path}`, text])),
});

const file = process.argv[2] ?? `${name}-${version}.vsix`;
writeFileSync(file, vsix);
console.log(`Wrote ${file}. Install it with: code --install-extension ${file}`);
