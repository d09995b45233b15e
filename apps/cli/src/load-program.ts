import { readFileSync } from "node:fs";
import { Module, createRequire } from "node:module";
import { Script } from "node:vm";
import type * as Program from "./run.js";

const load = createRequire(import.meta.url);

const PROGRAM = load.resolve("./program.cjs");

/** Where the build leaves the program's compiled code. That fits only the version and kind of Node that made it. */
export const COMPILED: string = `${PROGRAM}.${process.version}-${process.platform}-${process.arch}.cache`;

function readCompiled(): Buffer | undefined {
  try {
    return readFileSync(COMPILED);
  } catch {
    // Node then compiles the program as it runs.
    return undefined;
  }
}

/** Loads the built program as `require` would, but with its compiled code where there is any for this Node. */
export function loadProgram(): { program: typeof Program; script: Script } {
  const source = `(function (exports, require, module, __filename) {${readFileSync(PROGRAM, "latin1")}\n})`;
  const script = new Script(source, { filename: PROGRAM, cachedData: readCompiled() });
  // The chunks that are loaded later require this one, and must get the same copy.
  const module = (load.cache[PROGRAM] = new Module(PROGRAM));
  (script.runInThisContext() as (...parts: unknown[]) => void)(module.exports, load, module, PROGRAM);
  module.loaded = true;
  return { program: module.exports as typeof Program, script };
}
