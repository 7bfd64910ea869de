// The `rolldown` command on webpack's `lib` after `adopt`, minified, against the original with no plugin.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { measure } from "./measure.js";
import { webpackCopies, webpackFiles } from "./webpack-lib.js";

const rolldown = join(import.meta.dirname, "../node_modules/rolldown/bin/cli.mjs");
const plugin = new URL("../dist/rolldown.mjs", import.meta.url).href;

const config = (hasPlugin) => `${hasPlugin ? `import autoviv from "${plugin}";` : ""}
export default {
  input: "lib/index.js",
  platform: "node",
  external: /^[^./]/,
  logLevel: "silent",
  plugins: [${hasPlugin ? "autoviv()" : ""}],
  output: { file: "out/main.js", format: "cjs", minify: true, codeSplitting: false, sourcemap: process.env.MAPS === "true" },
};`;

export default async function () {
  const { original, adopted } = webpackCopies();
  writeFileSync(join(original, "rolldown.config.mjs"), config(false));
  writeFileSync(join(adopted, "rolldown.config.mjs"), config(true));
  const cache = join(adopted, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });

  const rows = [];
  for (const [maps, firstLimit, againLimit] of [
    [false, 1.6, 1.15],
    [true, 2, 1.3],
  ]) {
    const build = (cwd) =>
      execFileSync(process.execPath, [rolldown, "-c"], { cwd, env: { ...process.env, MAPS: String(maps) } });
    const time = await measure(
      {
        plain: () => build(original),
        // It leaves the cache full for the other.
        first: () => (rmSync(cache, { recursive: true, force: true }), build(adopted)),
        again: () => build(adopted),
      },
      { rounds: 7, warmups: 1 },
    );
    const against = `the original with no plugin${maps ? ", with source maps" : ""}`;
    const what = `Rolldown on webpack's \`lib\`${maps ? " with source maps" : ""}`;
    rows.push({ what: `${what}, first build`, against, ratio: time.first / time.plain, limit: firstLimit });
    rows.push({ what: `${what}, again`, against, ratio: time.again / time.plain, limit: againLimit });
  }

  const size = (folder) => gzipSync(readFileSync(join(folder, "out/main.js"))).length;
  const hashes = (text) => text.split("#").length;
  const operators = webpackFiles().reduce(
    (sum, file) => sum + hashes(file.adopted) - hashes(file.original),
    0,
  );
  const each = ((size(adopted) - size(original)) / operators).toFixed(1);
  const what = `That bundle after gzip (${each} bytes more for each of ${operators} #)`;
  return [...rows, { what, against: "the original", ratio: size(adopted) / size(original) }];
}
