import { defineConfig } from "vitest/config";

/** `npm test` leaves these out, and CI runs all three. */
const LONGER: Record<string, string> = {
  // Whole campaigns, signals, compilers and engines: `npm run test:slow`.
  slow: "**/*.slow.test.ts",
  // Reruns of the evidence for the ledger and the manual: `npm run test:evidence`.
  evidence: "**/*.evidence.test.ts",
};

export default defineConfig(({ mode }) => ({
  test: {
    include: [LONGER[mode] ?? "**/*.test.ts"],
    exclude: [
      "node_modules/**",
      "dist/**",
      "btree-spec-out/**",
      ...(mode in LONGER ? [] : Object.values(LONGER)),
    ],
    // A guard against a stuck test, not a measure of speed.
    testTimeout: mode in LONGER ? 600_000 : 120_000,
    hookTimeout: 120_000,
    // Test files share no state, and reloading every module for each file doubles the suite's time.
    isolate: false,
    maxWorkers: "100%",
  },
}));
