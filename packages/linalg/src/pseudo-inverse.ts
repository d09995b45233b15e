import { Matrix, SingularValueDecomposition } from "ml-matrix";

/**
 * The Moore-Penrose inverse of the n-by-n matrix `a`, row by row. Singular values of at most
 * `tolerance` times the largest count as zero. Costs O(n³).
 *
 * @example
 * ```js
 * import { pseudoInverse } from "@w/linalg/spectral";
 *
 * console.log(pseudoInverse(Float64Array.of(2, 0, 0, 0), 2, 1e-12).join(" ")); // 0.5 0 0 0
 * ```
 */
export function pseudoInverse(a: Float64Array, n: number, tolerance: number): Float64Array {
  const svd = new SingularValueDecomposition(Matrix.from1DArray(n, n, a));
  const inverted = svd.diagonal.map((value) => (value > tolerance * svd.norm2 ? 1 / value : 0));
  const inverse = svd.rightSingularVectors.mulRowVector(inverted).mmul(svd.leftSingularVectors.transpose());
  return Float64Array.from(inverse.to1DArray());
}
