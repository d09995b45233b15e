import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "measure" ? "browser/measure.ts" : "browser/*.test.ts"],
    fileParallelism: false,
    // Guards against hangs, not measures of speed.
    testTimeout: 300_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
  },
}));
