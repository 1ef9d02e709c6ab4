import { defineConfig } from "vitest/config";

// The tests in test/system take long, or need Chromium, Slurm, other solvers or the npm registry.
export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: "100%",
    setupFiles: "test/support/seed.ts",
    restoreMocks: true,
    projects: [
      // The quick tests share their modules, since loading them anew for each file takes a third of the time.
      {
        extends: true,
        test: { name: "quick", isolate: false, include: ["test/**/*.test.ts"], exclude: ["test/system/**"] },
      },
      { extends: true, test: { name: "system", include: ["test/system/*.test.ts"], testTimeout: 600_000 } },
    ],
  },
});
