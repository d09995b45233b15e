// Node spends about a millisecond finding and linking each module, which for hundreds of small files was
// most of the command's start-up. A package that builds with this joins its own files into a few, and
// keeps every other package as an import. `tsc` alone gives the same exports, a file for each source.
import fs from "node:fs";
import { defineConfig } from "rolldown";

const { exports = {}, bin = {} } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const entries = [...Object.values(exports).map((entry) => entry.default), ...Object.values(bin)]
  .filter(Boolean)
  .map((file) => file.replace(/^\.\/dist\/|\.js$/g, ""));

export default defineConfig({
  input: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
  external: (specifier, importer, isResolved) => !isResolved && importer && !specifier.startsWith("."),
  platform: "neutral",
  output: {
    dir: "dist",
    cleanDir: true,
    minifyInternalExports: false,
    sourcemap: true,
    comments: { jsdoc: false },
  },
});
