import type { Amounts } from "../amounts.js";
import type { Codes, Factor } from "../codes.js";

/** What a loop may do with an argument, and what its caller then gives. */
export interface ArgumentByRole {
  // These have entries for every unit, and the loop gets one run of them at a time. An array that is read may be
  // given again to be written.
  /** The loop reads the key that these factors make of each unit. */
  keys: readonly Factor[];
  "read bytes": Uint8Array;
  "read ints": Int32Array;
  "read floats": Amounts;
  "read places": Int32Array;
  "write ints": Codes;
  "write floats": Float64Array;
  "write places": Int32Array;

  // A table is there whole, and the loop may use any entry.
  "read int table": Int32Array;
  "read float table": Float64Array;
  "change int table": Int32Array;
  "change float table": Float64Array;

  number: number;
  /** The loop gets this number for its first run, and after that what it returned for the run before. */
  "so far": number;
}

export type ArgumentRole = keyof ArgumentByRole;

/** How an argument is passed. */
export interface Passing {
  readonly by: "keys" | "run in" | "run out" | "table in" | "table in and out" | "value";
  readonly kind: "bytes" | "ints" | "floats";
  /** The entries that each unit has. */
  readonly width: number;
}

export const PASSING: Readonly<Record<ArgumentRole, Passing>> = {
  keys: { by: "keys", kind: "ints", width: 1 },
  "read bytes": { by: "run in", kind: "bytes", width: 1 },
  "read ints": { by: "run in", kind: "ints", width: 1 },
  "read floats": { by: "run in", kind: "floats", width: 1 },
  "read places": { by: "run in", kind: "ints", width: 2 },
  "write ints": { by: "run out", kind: "ints", width: 1 },
  "write floats": { by: "run out", kind: "floats", width: 1 },
  "write places": { by: "run out", kind: "ints", width: 2 },
  "read int table": { by: "table in", kind: "ints", width: 0 },
  "read float table": { by: "table in", kind: "floats", width: 0 },
  "change int table": { by: "table in and out", kind: "ints", width: 0 },
  "change float table": { by: "table in and out", kind: "floats", width: 0 },
  number: { by: "value", kind: "floats", width: 0 },
  "so far": { by: "value", kind: "floats", width: 0 },
};
