// Apart from the kernels, so that only those who need these decompositions load ml-matrix.
export { pseudoInverse } from "./pseudo-inverse.js";
export { polarFactor } from "./polar-factor.js";
