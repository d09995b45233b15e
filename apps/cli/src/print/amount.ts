import { figure, fixed } from "@w/core/internal";

/** A weight or a mean: three decimals, but one if it is large, and three digits if it is tiny or huge. */
export function amount(value: number): string {
  return Math.abs(value) < 0.1 || Math.abs(value) >= 1e21
    ? figure(value, 3)
    : fixed(value, Math.abs(value) < 1000 ? 3 : 1);
}
