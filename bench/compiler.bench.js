// The cost of compiling real files, against Babel with no plugin on the same files before they were adopted.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { transformSync } from "@babel/core";
import { globSync } from "tinyglobby";
import autoviv from "../dist/babel.mjs";
import { transform } from "../dist/compiler.mjs";
import { measure } from "./measure.js";

const root = join(import.meta.dirname, "..");

/** A few huge files would make up most of the run. */
const LARGEST = 60_000;

/** The files of ESLint's and webpack's `lib`, before and after `autoviv adopt`. */
function adoptedFiles() {
  const copy = mkdtempSync(join(tmpdir(), "autoviv-bench-"));
  try {
    const filter = (path) => statSync(path).size < LARGEST;
    for (const name of ["eslint", "webpack"])
      cpSync(join(root, "node_modules", name, "lib"), join(copy, name), { recursive: true, filter });
    const names = globSync("**/*.js", { cwd: copy }).sort();
    const read = (filename) => readFileSync(join(copy, filename), "utf8");
    const originals = names.map(read);
    execFileSync(process.execPath, [join(root, "dist/cli.mjs"), "adopt", "--write", "."], { cwd: copy });
    return names.map((filename, index) => ({
      filename,
      original: originals[index],
      adopted: read(filename),
    }));
  } finally {
    rmSync(copy, { recursive: true });
  }
}

export default async function () {
  const files = adoptedFiles();
  const withSugar = files.filter(({ original, adopted }) => original !== adopted);
  // Every fifth, to keep the run short. Some have a `#` in a string or comment, and must be parsed.
  const without = files
    .filter(({ original, adopted }) => original === adopted)
    .filter((_, index) => index % 5 === 0);
  const plugins = [autoviv];
  const none = [];
  const babel = (code, filename, plugins) =>
    transformSync(code, {
      filename,
      plugins,
      sourceType: "script",
      sourceMaps: true,
      configFile: false,
      babelrc: false,
      compact: false,
    });
  const each = (list, compile) => () => list.forEach(compile);

  const time = await measure(
    {
      babel: each(withSugar, ({ original, filename }) => babel(original, filename, none)),
      plugin: each(withSugar, ({ adopted, filename }) => babel(adopted, filename, plugins)),
      text: each(withSugar, ({ adopted, filename }) => transform(adopted, { filename })),
      babelWithout: each(without, ({ original, filename }) => babel(original, filename, none)),
      textWithout: each(without, ({ original, filename }) => transform(original, { filename })),
    },
    { rounds: 5, warmups: 1 },
  );
  const against = "Babel with no plugin";
  return [
    {
      what: `Text compiler with its source map, ${withSugar.length} adopted files`,
      against,
      ratio: time.text / time.babel,
      limit: 0.25,
    },
    { what: "Babel with the plugin, the same files", against, ratio: time.plugin / time.babel, limit: 1.3 },
    {
      what: `Text compiler, ${without.length} files with no sugar`,
      against,
      ratio: time.textWithout / time.babelWithout,
      limit: 0.01,
    },
  ];
}
