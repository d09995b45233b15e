import { type Codes, type NumericColumn, allocateCodes, levelName } from "@w/core/internal";
import { type Variable, plainVariable } from "./variable.js";

/** How many different values outside the bands are told apart, for messages to quote. */
const MOST_STRAYS = 50;

/** Writes each value's band, or `edges.length` for a value in none. Returns whether there was such a value. */
function findBands(values: Float64Array, edges: Float64Array, codes: Codes): boolean {
  let outside = false;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value >= edges[0] && Number.isFinite(value))) {
      codes[i] = edges.length;
      outside = true;
      continue;
    }
    // A binary search whose steps do not depend on the value, so that no branch is mispredicted.
    let band = 0;
    for (let span = edges.length; span > 1; span -= span >> 1) {
      band += (span >> 1) * Number(edges[band + (span >> 1)] <= value);
    }
    codes[i] = band;
  }
  return outside;
}

/** Takes the values that lie past their band's end out of it. Returns whether there were any. */
function applyEnds(values: Float64Array, ends: readonly number[], codes: Codes): boolean {
  let outside = false;
  for (let i = 0; i < values.length; i++) {
    if (codes[i] === ends.length || values[i] < ends[codes[i]]) continue;
    codes[i] = ends.length;
    outside = true;
  }
  return outside;
}

/** A numeric column in bands, lowest first. Text, and numbers in no band, keep their own names. */
export function binnedVariable(
  name: string,
  column: NumericColumn,
  bins: ReadonlyMap<string, number>,
  ends?: readonly number[],
): Variable {
  const { values, given } = column;
  const bands = [...bins].sort(([, a], [, b]) => a - b);
  const names: (string | undefined)[] = bands.map(([band]) => band);
  const codes = allocateCodes(values.length, bands.length + MOST_STRAYS + 2);
  const banded = { bins, ends, column };
  const edges = Float64Array.from(bands, ([, edge]) => edge);
  const outside = [findBands(values, edges, codes), ends && applyEnds(values, ends, codes)];
  if (!outside.includes(true)) return { ...plainVariable(name, codes, names), banded };

  const missing = names.push(undefined) - 1;
  const strays = new Map<unknown, number>();
  const aside = new Map<number, "unbanded">();
  for (let i = 0; i < codes.length; i++) {
    if (codes[i] !== missing || Number.isNaN(values[i])) continue;
    const value = given(i);
    let code = strays.get(value);
    if (code === undefined && strays.size <= MOST_STRAYS) {
      code = names.push(strays.size < MOST_STRAYS ? levelName(value) : "other values") - 1;
      strays.set(value, code);
      aside.set(code, "unbanded");
    }
    codes[i] = code ?? names.length - 1;
  }
  return { ...plainVariable(name, codes, names), aside, banded };
}
