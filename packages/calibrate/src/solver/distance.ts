/** A calibration method: the increasing function `F`, with `F(0) = F'(0) = 1`, that turns `x'λ` into a factor. */
export interface Distance {
  /** The lower limit of `F`: 0 for raking, and minus infinity for the linear method. */
  readonly floor: number;
  factor(u: number): number;
  /** `F'(u)`, given `F(u)`. */
  slope(factor: number): number;
}

/** Sums of weights and of their squares stay finite when a trial step overshoots to this exponent. */
const LARGEST_EXPONENT = 200;

export const linear: Distance = {
  floor: -Infinity,
  factor: (u) => 1 + u,
  slope: () => 1,
};

export const raking: Distance = {
  floor: 0,
  factor: (u) => Math.exp(Math.min(u, LARGEST_EXPONENT)),
  slope: (factor) => factor,
};

/** Deville and Särndal's bounded method, for `low < 1 < high`. */
export function logit(low: number, high: number): Distance {
  const steepness = (high - low) / ((1 - low) * (high - 1));
  const odds = (high - 1) / (1 - low);
  return {
    floor: low,
    // The logistic form of the usual quotient, which would give infinity over infinity for large u.
    factor: (u) => low + (high - low) / (1 + odds * Math.exp(-steepness * u)),
    slope: (factor) => Math.max(0, (steepness * (factor - low) * (high - factor)) / (high - low)),
  };
}
