// For the other Weighbridge packages. Nothing here is covered by the compatibility promise.
export { regressionSolver, shareInRegression } from "./calibration-regression.js";
export { codedDesign } from "./design/coded-design.js";
export type { DesignMatrix } from "./design/design.js";
export { type Pooling, pooledDesign } from "./design/pooled-design.js";
export { boundsOf, scaled } from "./solver/bounds.js";
export { linear, raking } from "./solver/distance.js";
export { type Search, decide, firstFeasible } from "./solver/feasibility.js";
export { type LogisticFit, fitLogistic } from "./solver/fit-logistic.js";
export {
  type Control,
  MOST_TOTALS,
  type Members,
  type Problem,
  type Solution,
  UNBOUNDED_MASS,
} from "./solver/problem.js";
export { restoreTotal } from "./solver/restore-total.js";
export { roundedBound } from "./solver/rounded-bound.js";
export { irreducible, smallestConflict } from "./solver/smallest-conflict.js";
export { solveClosest } from "./solver/solve-closest.js";
export { aiming, solveWithin } from "./solver/solve-within.js";
export { notConverged } from "./solver/not-converged.js";
export { accurateSum, dot } from "@w/linalg";
