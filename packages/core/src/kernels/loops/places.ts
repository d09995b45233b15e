// Each unit has four places in a table of values or of sums. They are 16-bit numbers, two to an entry of `places`.
import type { Floats, Int, Ints } from "./types.js";

/** Makes places of four keys. Those of the first start at 0, and the others' where given. */
export function writePlaces(
  count: Int,
  a: Ints,
  b: Ints,
  c: Ints,
  d: Ints,
  places: Ints,
  startB: Int,
  startC: Int,
  startD: Int,
): void {
  for (let i = 0; i < count; i++) {
    places[2 * i] = a[i] | ((startB + b[i]) << 16);
    places[2 * i + 1] = (startC + c[i]) | ((startD + d[i]) << 16);
  }
}

/** Sets `to` to `from` plus the four values. */
export function addAtPlaces(count: Int, places: Ints, from: Floats, to: Floats, values: Floats): void {
  for (let i = 0; i < count; i++) {
    const x = places[2 * i];
    const y = places[2 * i + 1];
    to[i] = from[i] + (values[x & 0xffff] + values[x >>> 16] + (values[y & 0xffff] + values[y >>> 16]));
  }
}

/** Sets `to` to `from` times the four values. */
export function scaleAtPlaces(count: Int, places: Ints, from: Floats, to: Floats, values: Floats): void {
  for (let i = 0; i < count; i++) {
    const x = places[2 * i];
    const y = places[2 * i + 1];
    to[i] = from[i] * (values[x & 0xffff] * values[x >>> 16]) * (values[y & 0xffff] * values[y >>> 16]);
  }
}

/** Adds each weight to its four sums. */
export function sumAtPlaces(count: Int, places: Ints, weights: Floats, sums: Floats): void {
  for (let i = 0; i < count; i++) {
    const x = places[2 * i];
    const y = places[2 * i + 1];
    const weight = weights[i];
    sums[x & 0xffff] += weight;
    sums[x >>> 16] += weight;
    sums[y & 0xffff] += weight;
    sums[y >>> 16] += weight;
  }
}

/** `scaleAtPlaces` and then `sumAtPlaces`, in one pass that stores no weights. */
export function sumScaledAtPlaces(
  count: Int,
  places: Ints,
  from: Floats,
  values: Floats,
  sums: Floats,
): void {
  for (let i = 0; i < count; i++) {
    const x = places[2 * i];
    const y = places[2 * i + 1];
    const weight =
      from[i] * (values[x & 0xffff] * values[x >>> 16]) * (values[y & 0xffff] * values[y >>> 16]);
    sums[x & 0xffff] += weight;
    sums[x >>> 16] += weight;
    sums[y & 0xffff] += weight;
    sums[y >>> 16] += weight;
  }
}
