import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// Every package runs vitest from its own folder, and finds this file above it.
export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,tsx,js}"],
    setupFiles: [fileURLToPath(new URL("scripts/seed-tests.js", import.meta.url))],
    // A guard against hangs, not a measure of speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
