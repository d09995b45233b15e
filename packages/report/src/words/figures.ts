// One fixed locale, so that the same weights give the same page on every machine.
const formats = new Map<string, Intl.NumberFormat>();

function format(value: number, options: Intl.NumberFormatOptions): string {
  if (!Number.isFinite(value)) return "–";
  const key = JSON.stringify(options);
  const known = formats.get(key) ?? new Intl.NumberFormat("en-US", { ...options, signDisplay: "negative" });
  formats.set(key, known);
  return known.format(value);
}

/** A number with so many decimals, and commas between thousands. */
export function decimal(value: number, decimals = 2): string {
  return format(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

export function whole(value: number): string {
  return decimal(value, 0);
}

/** A number of any size, to at least so many significant digits and without trailing zeros. */
export function significant(value: number, digits = 5): string {
  return Math.abs(value) >= 10 ** digits ? whole(value) : format(value, { maximumSignificantDigits: digits });
}
