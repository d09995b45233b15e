// Loading and compiling code is most of a short run. So the command is built as one program, with the packages that
// it uses inside it, and with all that `weigh rake` needs for a CSV file in one chunk. It is CommonJS because Node 20
// can keep compiled code only for scripts: see src/load-program.ts.
import fs from "node:fs";
import path from "node:path";
import { defineConfig } from "rolldown";

/** The modules that, with all they import, make the chunk that every run loads. */
const COMMON = /cli[\\/]src[\\/](run|commands[\\/]rake)\.ts$|io[\\/]dist[\\/](delimited|parse-json)-/;

/** Commander loads child_process for subcommands that are programs of their own, and we have none. */
const withoutChildProcess = {
  name: "without-child-process",
  transform: (code, id) =>
    id.includes("commander") ? code.replace("require('node:child_process')", "undefined") : undefined,
};

/** The program is read as Latin-1, which is several times faster, so it must be all ASCII. */
const checkAscii = {
  name: "check-ascii",
  generateBundle(_, { "program.cjs": program }) {
    if (/[\u0080-\uffff]/.test(program.code)) this.error("program.cjs holds a character that is not ASCII.");
  },
};

/** Lets the command start without Node's loader of ES modules, though its name ends in ".js". */
const commonJsFolder = {
  name: "commonjs-folder",
  generateBundle() {
    this.emitFile({ type: "asset", fileName: "package.json", source: `{ "type": "commonjs" }\n` });
  },
};

/** Writes out the licence of each library that is in the program. */
const licences = {
  name: "licences",
  generateBundle(_, chunks) {
    const ids = Object.values(chunks).flatMap(({ moduleIds = [] }) => moduleIds);
    const folders = ids.flatMap((id) => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0] ?? []);
    const notices = [...new Set(folders)].sort().map((folder) => {
      const { name, version, license } = JSON.parse(
        fs.readFileSync(path.join(folder, "package.json"), "utf8"),
      );
      const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
      const texts = files.map((file) => fs.readFileSync(path.join(folder, file), "utf8").trim());
      return [`${name} ${version} (${license})`, ...texts].join("\n\n");
    });
    this.emitFile({ type: "asset", fileName: "licences.txt", source: `${notices.join("\n\n----\n\n")}\n` });
  },
};

export default defineConfig([
  {
    input: { program: "src/run.ts" },
    platform: "node",
    resolve: { mainFields: ["module", "main"] },
    plugins: [withoutChildProcess, checkAscii, commonJsFolder, licences],
    preserveEntrySignatures: "allow-extension",
    output: {
      dir: "dist",
      cleanDir: true,
      format: "cjs",
      dynamicImportInCjs: false,
      entryFileNames: "[name].cjs",
      chunkFileNames: "[name]-[hash].cjs",
      codeSplitting: { groups: [{ name: "program", test: COMMON }] },
      // Half the text to read. Functions keep their names, for the trace of a fault.
      minify: { compress: true, mangle: { keepNames: true }, codegen: { asciiOnly: true } },
      comments: { jsdoc: false },
      sourcemap: true,
    },
  },
  ...["main", "compile-program"].map((name) => ({
    input: `src/${name}.ts`,
    platform: "node",
    output: { dir: "dist", format: "cjs", comments: { jsdoc: false }, sourcemap: true },
  })),
]);
