/** From here on, five terms of Stirling's series give a gamma function to full precision. */
const LARGE = 15;
/** Stands in for a zero denominator of the continued fraction. */
const TINY = 1e-300;

/** `ln Γ(x)` less Stirling's formula for it. */
function stirlingError(x: number): number {
  const s = 1 / (x * x);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / x;
}

/** `ln B(a, b)`, arranged so that the large logarithms of the three gamma functions never have to cancel. */
function logBeta(a: number, b: number): number {
  if (a < LARGE) return logBeta(a + 1, b) + Math.log1p(b / a);
  if (b < LARGE) return logBeta(b, a);
  const formula =
    Math.log((2 * Math.PI) / (a + b)) / 2 - (a - 0.5) * Math.log1p(b / a) - (b - 0.5) * Math.log1p(a / b);
  return formula + stirlingError(a) + stirlingError(b) - stirlingError(a + b);
}

/** The continued fraction `1 + d₁ / (1 + d₂ / ...)` of DLMF 8.17.22, by Lentz's method. */
function continuedFraction(x: number, a: number, b: number): number {
  let [value, upper, lower] = [1, 1, 0];
  for (let j = 1, change = 0; Math.abs(change - 1) > 1e-15; j++) {
    const m = Math.floor(j / 2);
    const term = (x * (j % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + j - 1) * (a + j));
    upper = 1 + term / upper || TINY;
    lower = 1 / (1 + term * lower || TINY);
    change = upper * lower;
    value *= change;
  }
  return value;
}

/**
 * The regularised incomplete beta function `Iₓ(a, b)`, for positive `a` and `b`. It takes the odds
 * `x / (1 - x)` in place of x, because they keep their digits near 1 as well as near 0.
 */
export function incompleteBeta(odds: number, a: number, b: number): number {
  const lowerTail = (ratio: number, p: number, q: number): number =>
    Math.exp(-p * Math.log1p(1 / ratio) - q * Math.log1p(ratio) - logBeta(p, q)) /
    (p * continuedFraction(ratio / (1 + ratio), p, q));
  // The fraction converges quickly only below the mean, so the other side is found by symmetry.
  return odds < (a + 1) / (b + 1) ? lowerTail(odds, a, b) : 1 - lowerTail(1 / odds, b, a);
}
