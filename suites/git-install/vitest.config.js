import { defineConfig } from "vitest/config";

export default defineConfig({ test: { include: ["suites/git-install/*.test.js"] } });
