import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    include: ["suites/editors/*.test.js"],
    globalSetup: ["test/support/install-packed.js", "suites/editors/install-editors.js"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
