import { arrayOf } from "@w/core/internal";
import { accurateSum } from "@w/linalg";
import { raking } from "./distance.js";
import { type Point, newton } from "./newton.js";
import type { Control, Problem, Solution } from "./problem.js";

/** A score whose exponential is exactly 0, whatever later steps add to it. */
const VANISHED = -1e300;

/**
 * Some targets can be met only with weights of zero, which `exp` approaches but never reaches. Such
 * weights keep shrinking when the iteration goes on, whereas weights that are merely small stand
 * still. Sets them to exactly zero, provided that the targets are then still met.
 */
export function settleVanishingWeights(
  problem: Problem,
  solved: Solution & Point,
  control: Control,
): Solution {
  const { bounds, distance } = problem;
  const base = arrayOf(problem.base);
  if (distance !== raking || problem.softness) return solved;
  const total = accurateSum(solved.weights);
  const typicalFactor = total / accurateSum(base);
  const isSuspect = (weight: number, i: number): boolean =>
    weight < 1e-9 * total && weight < 1e-2 * typicalFactor * base[i] && !(bounds && bounds.lower[i] > 0);
  if (!solved.weights.some(isSuspect)) return solved;

  const further = newton(problem, solved, { tolerance: 0, maxIterations: 3 });
  const scores = solved.scores.map((score, i) => {
    const vanishes = further.factors[i] < solved.factors[i] / 2 || solved.factors[i] < 1e-9 * typicalFactor;
    return vanishes && isSuspect(solved.weights[i], i) ? VANISHED : score;
  });
  const settled = newton(problem, { ...solved, scores }, { tolerance: control.tolerance, maxIterations: 10 });
  return settled.status === "solved" ? { ...settled, iterations: solved.iterations } : solved;
}
