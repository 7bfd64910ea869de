import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{js,ts}", "packages/*/test/**/*.test.{js,ts}"],
    globalSetup: "test/support/install-packed.js",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
  },
});
