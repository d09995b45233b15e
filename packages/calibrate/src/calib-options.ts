import type { Issue } from "@w/core";
import { isList, listOf, option, quote } from "@w/core/internal";
import { invalid } from "./read-numbers.js";
import { type Distance, linear, logit, raking } from "./solver/distance.js";

/** The options of `calib` and `gencalib`, as in R's `sampling`. */
export interface CalibOptions {
  /** `F(u)`: `1 + u`, `exp(u)`, `1 + u` clipped to the bounds, or a logistic curve between the bounds. */
  readonly method: "linear" | "raking" | "truncated" | "logit";
  /** A positive number for each row, by which its `x'λ` is multiplied. All 1 by default. */
  readonly q?: ArrayLike<number>;
  /** `[L, U]` on `g`, with `L < 1 < U`. Required for "truncated", `[0, 10]` by default for "logit", and refused otherwise. */
  readonly bounds?: readonly [number, number];
  /** 500 by default. */
  readonly maxIterations?: number;
}

export const CALIB_OPTIONS: readonly string[] = ["method", "q", "bounds", "maxIterations"];

/** A method as the solver takes it. */
export interface CalibMethod {
  readonly distance: Distance;
  /** The range of `g`, where it is bounded. */
  readonly range?: readonly [number, number];
}

const METHODS = ["linear", "raking", "truncated", "logit"];

function readRange(bounds: unknown, finite: boolean, issues: Issue[]): [number, number] | undefined {
  const [low, high] = isList(bounds) && bounds.length === 2 ? Array.from(bounds) : [];
  if (typeof low !== "number" || typeof high !== "number") {
    issues.push(invalid(`${option("bounds")} must be two numbers, [L, U], with L < 1 < U.`));
    return undefined;
  }
  [low < 1, high > 1].forEach((holds, k) => {
    const value = k === 0 ? low : high;
    if (!holds)
      issues.push(invalid(`bounds[${k}] is ${value}, but must be ${k === 0 ? "below" : "above"} 1.`));
    else if (finite && !Number.isFinite(value))
      issues.push(invalid(`bounds[${k}] is ${value}, but "logit" needs finite bounds.`));
  });
  return [low, high];
}

/** Reads `method` and `bounds`, adding what is wrong with them to `issues`. */
export function readMethod({ method, bounds }: Record<string, unknown>, issues: Issue[]): CalibMethod {
  if (method === "logit") {
    const range = readRange(bounds ?? [0, 10], true, issues) ?? [0, 10];
    return { distance: logit(...range), range };
  }
  if (method === "truncated") {
    if (bounds !== undefined) return { distance: linear, range: readRange(bounds, false, issues) };
    issues.push(invalid(`The method "truncated" needs ${option("bounds")}.`));
  } else if (method !== "linear" && method !== "raking") {
    const found = method === undefined ? "is required" : `cannot be ${quote(method)}`;
    issues.push(invalid(`${option("method")} ${found}. The methods are ${listOf(METHODS.map(quote))}.`));
  } else if (bounds !== undefined) {
    issues.push(
      invalid(`The method ${quote(method)} takes no ${option("bounds")}. Use "truncated" or "logit".`),
    );
  }
  return { distance: method === "raking" ? raking : linear };
}

/** Reads `maxIterations` and `tolerance`, adding what is wrong with them to `issues`. */
export function readStopping(
  options: Record<string, unknown>,
  issues: Issue[],
): { maxIterations: number; tolerance: number } {
  const { maxIterations = 500, tolerance = 1e-10 } = options;
  if (!Number.isInteger(maxIterations) || Number(maxIterations) < 1) {
    issues.push(
      invalid(`${option("maxIterations")} is ${quote(maxIterations)}, but must be a whole number above 0.`),
    );
  }
  if (!Number.isFinite(tolerance) || Number(tolerance) <= 0) {
    issues.push(
      invalid(`${option("tolerance")} is ${quote(tolerance)}, but must be a finite number above 0.`),
    );
  }
  return { maxIterations: Number(maxIterations), tolerance: Number(tolerance) };
}
