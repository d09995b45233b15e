// Written by hand so that they read the same in every locale, and without the cost of starting Intl.

/** A number to some decimals, with commas between its thousands. */
export function fixed(value: number, decimals: number = 0): string {
  return value.toFixed(decimals).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** A share from 0 to 1 as a percentage. One that is small but not zero keeps a digit. */
export function percent(share: number): string {
  const small = Math.abs(share) < 5e-4 && Math.abs(share) > 5e-9;
  return `${small ? String(Number((100 * share).toPrecision(1))) : fixed(100 * share, 1)}%`;
}

/** A weight or a mean: three decimals, but one if it is large, and three digits if it is tiny or huge. */
export function figure(value: number): string {
  return Math.abs(value) < 0.1 || Math.abs(value) >= 1e21
    ? String(Number(value.toPrecision(3)))
    : fixed(value, Math.abs(value) < 1000 ? 3 : 1);
}
