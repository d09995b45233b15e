export { accurateSum } from "./accurate-sum.js";
export { choleskyUpdate } from "./cholesky-update.js";
export { cholesky } from "./cholesky.js";
export { dot } from "./dot.js";
export { solveLower, solveLowerTransposed } from "./triangular-solve.js";
export { weightedGram } from "./weighted-gram.js";
