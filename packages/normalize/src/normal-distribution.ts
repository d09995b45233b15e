/** The score that stands for a share of 0 or 1, as in onorm. */
const MOST = 8;

const density = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** The chance above `z`, which is at least 0, by a series near the centre and Laplace's continued fraction beyond. */
function upperTail(z: number): number {
  if (z > 3) {
    let fraction = z;
    for (let k = 60; k > 0; k--) fraction = z + k / fraction;
    return density(z) / fraction;
  }
  let sum = 0;
  for (let term = z, k = 3; sum + term !== sum; term *= (z * z) / k, k += 2) sum += term;
  return 0.5 - density(z) * sum;
}

/** The share of the standard normal distribution that lies below `z`. */
export function normalShare(z: number): number {
  const tail = Math.abs(z) >= MOST ? 0 : upperTail(Math.abs(z));
  return z < 0 ? tail : 1 - tail;
}

/** The inverse of `normalShare`, by Newton's method on the logarithm of the tail. */
export function normalScore(share: number): number {
  const tail = Math.min(share, 1 - share);
  if (tail === 0.5) return 0;
  // This start is above the answer, and the logarithm is concave, so no step overshoots.
  let z = Math.min(MOST, Math.sqrt(-2 * Math.log(2 * tail)));
  for (let step = 1; step > 1e-9; z -= step) {
    const reached = upperTail(z);
    step = Math.max(0, (Math.log(tail / reached) * reached) / density(z));
  }
  return share < 0.5 ? -z : z;
}
