import { defineConfig } from "vitest/config";

// The tests in test/system take long, or need Chromium, Slurm, other solvers or the npm registry.
export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
    setupFiles: "test/support/seed.ts",
    projects: [
      { extends: true, test: { name: "quick", include: ["test/**/*.test.ts"], exclude: ["test/system/**"] } },
      { extends: true, test: { name: "system", include: ["test/system/*.test.ts"], testTimeout: 600_000 } },
    ],
  },
});
