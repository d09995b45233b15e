import { type Codes, type Factor, allocateCodes, findCells } from "@w/core/internal";

/**
 * Two factors crossed into one. Each of its codes, called a slot, stands for the pair `outer[slot]` and
 * `inner[slot]`.
 */
export interface PairedFactors extends Factor {
  readonly outer: Codes;
  readonly inner: Codes;
}

/** The most slots that are laid out in full, whether they occur or not. */
const MOST_DENSE_SLOTS = 2 ** 12;

function denseCodes(outer: Codes, inner: Codes, width: number, size: number): Codes {
  const codes = allocateCodes(inner.length, size);
  for (let i = 0; i < codes.length; i++) codes[i] = outer[i] * width + inner[i];
  return codes;
}

/** Pairs two factors in time linear in their length. Where one has a single code, the other's codes serve as they are. */
export function pairFactors(outer: Factor | undefined, inner: Factor): PairedFactors {
  const size = (outer?.size ?? 1) * inner.size;
  if (outer && outer.size > 1 && size > MOST_DENSE_SLOTS) {
    const found = findCells([outer, inner], inner.codes.length);
    return { codes: found.ofRow, size: found.size, outer: found.codes[0], inner: found.codes[1] };
  }
  let codes = inner.codes;
  if (outer && outer.size > 1)
    codes = inner.size === 1 ? outer.codes : denseCodes(outer.codes, codes, inner.size, size);
  const paired = { codes, size, outer: new Int32Array(size), inner: new Int32Array(size) };
  for (let slot = 0; slot < size; slot++) {
    paired.outer[slot] = slot / inner.size;
    paired.inner[slot] = slot % inner.size;
  }
  return paired;
}
