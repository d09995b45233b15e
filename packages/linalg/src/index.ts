export { cholesky } from "./cholesky.js";
export { solveLower, solveLowerTransposed } from "./triangular-solve.js";
