/**
 * The chance that Student's t lies within `±√df · tan(angle)`, and its derivative in the angle.
 * For whole degrees of freedom it is a finite series in the angle's cosine.
 */
function coverage(angle: number, df: number): { chance: number; slope: number } {
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const isOdd = df % 2 === 1;
  let [term, series] = [isOdd ? cosine : 1, 0];
  for (let power = df % 2; power <= df - 2; power += 2) {
    series += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  const slope = (df * term) / cosine;
  return isOdd
    ? { chance: ((angle + sine * series) * 2) / Math.PI, slope: (slope * 2) / Math.PI }
    : { chance: sine * series, slope };
}

/**
 * The t that Student's distribution stays within, either side of 0, with the chance `confidence`.
 * The chance is concave in the angle, so Newton's steps from 0 rise steadily to it. Each costs O(df).
 */
export function criticalT(confidence: number, df: number): number {
  let angle = 0;
  for (let step = Infinity; step > 1e-13 * angle;) {
    const { chance, slope } = coverage(angle, df);
    step = (confidence - chance) / slope;
    // Far in the tail, rounding may leave the series short of the confidence for good.
    if (!(angle + step < Math.PI / 2)) break;
    angle += step;
  }
  return Math.sqrt(df) * Math.tan(angle);
}
