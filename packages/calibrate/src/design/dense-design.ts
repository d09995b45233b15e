import { dot, weightedGram } from "@w/linalg";
import type { DesignMatrix } from "./design.js";

function addOne(column: Float64Array, times: number, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] += times * column[i];
}

function addFour([a, b, c, d]: readonly Float64Array[], times: Float64Array, out: Float64Array): void {
  const timesA = times[0];
  const timesB = times[1];
  const timesC = times[2];
  const timesD = times[3];
  for (let i = 0; i < out.length; i++)
    out[i] += timesA * a[i] + timesB * b[i] + (timesC * c[i] + timesD * d[i]);
}

function dotFour([a, b, c, d]: readonly Float64Array[], weights: Float64Array): number[] {
  let [sumA, sumB, sumC, sumD] = [0, 0, 0, 0];
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    sumA += weight * a[i];
    sumB += weight * b[i];
    sumC += weight * c[i];
    sumD += weight * d[i];
  }
  return [sumA, sumB, sumC, sumD];
}

/** A design over numeric columns, which it reads in place, four to a pass. */
export function denseDesign(columns: readonly Float64Array[], units: number): DesignMatrix {
  const size = columns.length;
  const inFours = size - (size % 4);
  return {
    units,
    size,
    gramCost: size / 2,
    apply(multipliers, out) {
      out.fill(0);
      for (let j = 0; j < inFours; j += 4) addFour(columns.slice(j, j + 4), multipliers.subarray(j), out);
      for (let j = inFours; j < size; j++) addOne(columns[j], multipliers[j], out);
    },
    totals(weights, out) {
      for (let j = 0; j < inFours; j += 4) out.set(dotFour(columns.slice(j, j + 4), weights), j);
      for (let j = inFours; j < size; j++) out[j] = dot(columns[j], weights);
    },
    gram(weights, out) {
      weightedGram(columns, weights, out);
    },
  };
}
