// Compiles the loops to WebAssembly, and writes the result as a source file. A file here takes the place of the
// one with its name in src/kernels/loops.
import fs from "node:fs";
import asc from "assemblyscript/asc";

const LOOPS = new URL("../src/kernels/loops/", import.meta.url);

function sourceOf(name) {
  const own = new URL(name, import.meta.url);
  const text = fs.readFileSync(fs.existsSync(own) ? own : new URL(name, LOOPS), "utf8");
  // AssemblyScript has no `import type`, and names a module without its extension.
  return text.replaceAll("import type", "import").replaceAll('.js";', '";');
}

const sources = Object.fromEntries(fs.readdirSync(LOOPS).map((name) => [name, sourceOf(name)]));
const { error, stderr, binary, text } = await asc.compileString(sources, {
  optimizeLevel: 3,
  runtime: "stub",
  enable: ["simd"],
  importMemory: true,
});
if (error) throw new Error(stderr.toString(), { cause: error });
if (text.includes("(data "))
  throw new Error(
    "A loop keeps data of its own, such as a text or an array, which its arguments would overwrite.",
  );

fs.writeFileSync(
  new URL("../binary.ts", LOOPS),
  `// Written by wasm/build.js.\nexport const BINARY: readonly number[] = [${binary.join(",")}];\n`,
);
