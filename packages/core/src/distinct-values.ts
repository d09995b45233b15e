import { type Factor, allocateCodes } from "./codes.js";

/** A code for each distinct number. It stops on finding more than `most`, and `size` then says so. */
export function distinctValues(values: Float64Array, most: number = Infinity): Factor {
  const codeOf = new Map<number, number>();
  const codes = allocateCodes(values.length, Math.min(values.length, most + 1));
  for (let i = 0; i < values.length && codeOf.size <= most; i++) {
    let code = codeOf.get(values[i]);
    if (code === undefined) codeOf.set(values[i], (code = codeOf.size));
    codes[i] = code;
  }
  return { codes, size: codeOf.size };
}
