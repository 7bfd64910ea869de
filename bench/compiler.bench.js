// The cost of compiling real files, against Babel with no plugin on the same files before they were adopted.
import { transformSync } from "@babel/core";
import autoviv from "../dist/babel.mjs";
import { transform } from "../dist/compiler.mjs";
import { measure } from "./measure.js";
import { webpackFiles } from "./webpack-lib.js";

export default async function () {
  const files = webpackFiles().filter(({ original, adopted }) => original !== adopted);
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
  const each = (compile) => () => files.forEach(compile);

  const time = await measure(
    {
      babel: each(({ original, filename }) => babel(original, filename, none)),
      plugin: each(({ adopted, filename }) => babel(adopted, filename, plugins)),
      text: each(({ adopted, filename }) => transform(adopted, { filename })),
      noSugar: each(({ original, filename }) => transform(original, { filename })),
    },
    { rounds: 3, warmups: 1 },
  );
  const row = (what, name, limit) => ({
    what,
    against: "Babel with no plugin",
    ratio: time[name] / time.babel,
    limit,
  });
  return [
    row(`Text compiler with its source map, on webpack's ${files.length} adopted files`, "text", 0.12),
    row("Babel with the plugin, the same files", "plugin", 1.2),
    row("Text compiler, the same files before `adopt`", "noSugar", 0.03),
  ];
}
