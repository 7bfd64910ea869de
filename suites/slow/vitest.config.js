// Tests that stand beside their packages, but start too many compilers for `npm test`.
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: { ...base.test, include: base.test.exclude, exclude: [] },
});
