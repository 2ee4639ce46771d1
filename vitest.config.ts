import { defineConfig } from "vitest/config";

/** The long reruns of the ledger's evidence, which `npm run test:evidence` runs and `npm test` does not. */
const EVIDENCE = "**/*.evidence.test.ts";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "evidence" ? EVIDENCE : "**/*.test.ts"],
    exclude: ["node_modules/**", "dist/**", "btree-spec-out/**", ...(mode === "evidence" ? [] : [EVIDENCE])],
    // A guard against a stuck test, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Test files share no state, and reloading every module for each file doubles the suite's time.
    isolate: false,
    maxWorkers: "100%",
  },
}));
