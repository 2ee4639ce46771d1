import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["**/*.test.ts"],
    exclude: ["node_modules/**", "dist/**", "btree-spec-out/**"],
    // A guard against a stuck test, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Test files share no state, and reloading every module for each file doubles the suite's time.
    isolate: false,
    maxWorkers: "100%",
  },
});
