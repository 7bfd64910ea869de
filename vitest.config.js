import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}", "packages/*/test/**/*.test.{js,ts}"],
    // `npm run test:slow` runs these.
    exclude: ["test/*.slow.test.js", "packages/*/test/*.slow.test.js"],
    globalSetup: "test/support/install-packed.js",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
  },
});
