/** A bound to three decimals, or three digits if that is finer, rounded towards the side on which it still works. */
export function roundedBound(value: number, towards: "up" | "down"): number {
  if (value === 0) return 0;
  const scale = 10 ** Math.max(3, 2 - Math.floor(Math.log10(Math.abs(value))));
  // Twelve digits shed the solver's own rounding, so that an exact 3.25 stays 3.25.
  const scaled = Number((value * scale).toPrecision(12));
  return (towards === "up" ? Math.ceil(scaled) : Math.floor(scaled)) / scale;
}
