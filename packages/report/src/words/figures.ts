import { fixed } from "@w/core/internal";

// One fixed locale, so that the same weights give the same page on every machine.
const formats = new Map<number, Intl.NumberFormat>();

/** A number of any size, to at least so many significant digits, with no trailing zeros and no exponent. */
export function significant(value: number, digits = 5): string {
  if (!Number.isFinite(value) || Math.abs(value) >= 10 ** digits) return fixed(value);
  const format =
    formats.get(digits) ??
    new Intl.NumberFormat("en-US", { maximumSignificantDigits: digits, signDisplay: "negative" });
  formats.set(digits, format);
  return format.format(value);
}
