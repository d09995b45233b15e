/** The most digits of a decimal that a double is sure to give back. */
export const EXACT_DIGITS = 15;

/** A decimal as the nearest number, or as its digits where a number would lose some. */
export function decimalValue(unscaled: bigint | number, scale: number): number | string {
  const digits = String(unscaled).replace("-", "");
  if (digits.replace(/0+$/, "").length <= EXACT_DIGITS) return Number(`${unscaled}e${-scale}`);
  const whole = digits.padStart(scale + 1, "0") + "0".repeat(Math.max(0, -scale));
  return `${unscaled < 0 ? "-" : ""}${scale > 0 ? `${whole.slice(0, -scale)}.${whole.slice(-scale)}` : whole}`;
}
