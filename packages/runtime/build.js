// Gives this package a dist/ of its own: the files that the `autoviv` package has as its main entry.
import { build } from "tsdown";
import configs from "../../tsdown.config.js";

const runtime = configs.find((config) => "index" in config.entry);
await build({ ...runtime, config: false, cwd: import.meta.dirname, entry: "src/index.ts", clean: true });
