import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  root: fileURLToPath(new URL("../..", import.meta.url)),
  test: {
    include: ["suites/typescript/*.test.js"],
    globalSetup: "test/support/install-packed.js",
    // One file patches the TypeScript that the other needs as it is.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
