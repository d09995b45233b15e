import { type Codes, allocateCodes } from "./codes.js";
import { quote } from "./issue-text.js";
import { kernel } from "./kernels/kernels.js";
import type { CodedColumn } from "./table.js";
import { refusal } from "./weighting-error.js";

const INTEGER_ARRAYS = [Int32Array, Int8Array, Int16Array, Uint8Array, Uint16Array, Uint32Array];

type Integers = InstanceType<(typeof INTEGER_ARRAYS)[number]>;

function isIntegerArray(values: unknown): values is Integers {
  return INTEGER_ARRAYS.some((kind) => values instanceof kind);
}

/** Whether every byte is below `limit`. */
export function allBelow(bytes: Uint8Array, limit: number): boolean {
  return limit > 255 || kernel("largestByte", bytes.length, bytes, -1) < limit;
}

/** A number whose sign bit is set if any code up to index `end` is below 0 or above `last`. */
function signsOutside(codes: Integers, end: number, last: number): number {
  let signs = 0;
  // From both ends at once, as a turn of the loop costs more than a test.
  for (let i = 0, j = end; i <= j; i++, j--) {
    const a = codes[i];
    const b = codes[j];
    signs |= a | (last - a) | b | (last - b);
  }
  return signs;
}

/** A coded column's codes, where they are a typed array of integers and each is plainly an index into the levels. They are copied only if they must be. */
export function completeCodes({ codes, levels: { length: size } }: CodedColumn): Codes | undefined {
  if (codes instanceof Uint8Array) return allBelow(codes, size) ? codes : undefined;
  if (!isIntegerArray(codes) || signsOutside(codes, codes.length - 1, size - 1) < 0) return undefined;
  if (codes instanceof Int32Array) return codes;
  if (codes instanceof Int8Array) return new Uint8Array(codes.buffer, codes.byteOffset, codes.length);
  return size <= 256 ? new Uint8Array(codes) : new Int32Array(codes);
}

/** Checks codes of any kind one by one, and turns every negative one into `levels.length`. */
export function copyCodes({ codes, levels: { length: size } }: CodedColumn, name: string): Codes {
  const out = allocateCodes(codes.length, size + 1);
  for (let i = 0; i < out.length; i++) {
    const given = codes[i];
    const code = typeof given === "bigint" ? Number(given) : given;
    if (!Number.isInteger(code) || code >= size) {
      const details = `The code ${quote(given)} is not an index into the ${size} levels, nor negative for a missing answer.`;
      throw refusal("invalid-code", details, { variable: name, rows: [i] });
    }
    out[i] = code < 0 ? size : code;
  }
  return out;
}
