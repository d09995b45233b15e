import { sum } from "@w/core/internal";

/**
 * Each group's share of its wave, from its size in the scheme and the sum of its base weights. Groups
 * with no size keep their share of the base weight, and the others divide the rest by size.
 */
export function sharesInWave(
  groups: readonly { readonly size: number | undefined; readonly base: number }[],
): number[] {
  const whole = sum(groups.map(({ base }) => base));
  const sizedBase = sum(groups.map(({ size, base }) => (size === undefined ? 0 : base)));
  const sizes = sum(groups.map(({ size = 0 }) => size));
  return groups.map(({ size, base }) => {
    if (sizes > 0) return size === undefined ? base / whole : (size / sizes) * (sizedBase / whole);
    return size === undefined ? base / (whole - sizedBase) : 0;
  });
}
