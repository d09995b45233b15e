import { type LoopRunner, loopRunner } from "./loop-runner.js";
import type * as loops from "./loops/index.js";
import type { ArgumentByRole, ArgumentRole } from "./roles.js";

/** The role of each argument of each loop, after the count. Up to five have entries for every unit, and come first. */
const ROLES = {
  largestByte: ["read bytes", "so far"],
  splitKeys: ["read ints", "write ints", "write ints", "number"],
  countKeys: ["keys", "change int table", "change int table", "so far"],
  numberKeys: ["read ints", "write floats", "change int table", "so far"],
  lookUpNumbers: ["keys", "write ints", "read int table"],
  lookUpValues: ["keys", "write floats", "read int table", "read float table"],
  sumByKey: ["keys", "read floats", "change float table"],
  scaleAndSumNext: ["keys", "keys", "read floats", "write floats", "read float table", "change float table"],
  writePlaces: ["keys", "keys", "keys", "keys", "write places", "number", "number", "number"],
  addAtPlaces: ["read places", "read floats", "write floats", "read float table"],
  scaleAtPlaces: ["read places", "read floats", "write floats", "read float table"],
  sumAtPlaces: ["read places", "read floats", "change float table"],
  sumScaledAtPlaces: ["read places", "read floats", "read float table", "change float table"],
  multiply: ["read floats", "read floats", "write floats"],
  divide: ["read floats", "read floats", "write floats"],
  countLowWeights: ["read floats", "read floats", "number", "so far"],
  summarize: ["read floats", "read floats", "number", "change float table"],
} as const;

type KernelName = keyof typeof ROLES;
type Arguments<Roles extends readonly ArgumentRole[]> = { [K in keyof Roles]: ArgumentByRole[Roles[K]] };

const runners = new Map<KernelName, LoopRunner>();

/**
 * Runs one of the loops in `loops/` over `units` units, and returns its last result, if it has one. An array with
 * entries for every unit must be of just that length. JavaScript is slow until it has run for some milliseconds, which
 * is most of a first call, so the loops run as WebAssembly where they can.
 */
export function kernel<Name extends KernelName>(
  name: Name,
  units: number,
  ...args: Arguments<(typeof ROLES)[Name]>
): ReturnType<(typeof loops)[Name]> {
  let runner = runners.get(name);
  if (!runner) runners.set(name, (runner = loopRunner(name, ROLES[name])));
  return runner(units, args) as ReturnType<(typeof loops)[Name]>;
}
