// Written by hand so that numbers read the same in every locale, and without the cost of starting Intl.

/** A number to some significant digits, without trailing zeros. The default hides only the noise of floating-point sums. */
export function figure(value: number, digits: number = 10): string {
  return String(Number(value.toPrecision(digits)));
}

/** A share of 1 as a percentage to some significant digits, for a sentence: "12.5%", "50%". */
export function percent(share: number, digits: number = 3): string {
  return `${figure(100 * share, digits)}%`;
}

/** A number to some decimals, with commas between its thousands; a dash if it is not finite. */
export function fixed(value: number, decimals: number = 0): string {
  if (!Number.isFinite(value)) return "–";
  return value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, "")
    .replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** A share of 1 as a percentage to some decimals, for a table: "50.0%". One that is small but not zero keeps a digit. */
export function fixedPercent(share: number, decimals: number = 1): string {
  if (!Number.isFinite(share)) return fixed(share);
  const roundsToZero = Math.abs(100 * share) < 0.5 * 10 ** -decimals && Math.abs(share) > 5e-9;
  return roundsToZero ? percent(share, 1) : `${fixed(100 * share, decimals)}%`;
}
