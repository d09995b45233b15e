import type { UnitBounds } from "./problem.js";

/** `values` times a number. A zero stays at 0 even where that number is infinite, as a bound may be. */
export function scaled(values: Float64Array, times: number): Float64Array {
  const out = new Float64Array(values.length);
  for (let i = 0; i < out.length; i++) out[i] = values[i] === 0 ? 0 : values[i] * times;
  return out;
}

/** Bounds for units of these sizes, given those for a unit of size 1. */
export function boundsOf(sizes: Float64Array, [low, high]: readonly [number, number]): UnitBounds {
  return { lower: scaled(sizes, low), upper: scaled(sizes, high) };
}
