import { defineConfig } from "vite";
import { singleFile } from "./single-file.js";

export default defineConfig({
  plugins: [singleFile()],
  // Relative, so that dist/ can be served from any folder of any static host.
  base: "./",
  appType: "mpa",
  // The content security policy allows no inline asset, and the polyfill would fetch.
  build: {
    assetsInlineLimit: 0,
    modulePreload: { polyfill: false },
    manifest: true,
    reportCompressedSize: false,
    // The report's page is large, and is fetched only when a report is made.
    chunkSizeWarningLimit: 800,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
  logLevel: "warn",
  worker: { format: "es" },
  preview: { host: "127.0.0.1" },
});
