import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["suites/git-install/*.test.js"],
    globalSetup: "test/support/install-packed.js",
    testTimeout: 900_000,
  },
});
