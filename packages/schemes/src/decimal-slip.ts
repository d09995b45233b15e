import { figure, quote, sum } from "@w/core/internal";
import { type LevelTargets, isNamed } from "./definition.js";

/** Rounded percentages may miss 100 by this share of it. */
const ROUNDING = 0.005;

/**
 * A question, such as `Should 302 for "Young" be 30.2?`, where the targets would make `whole` if the decimal
 * point of one of them were moved to the left, or those of all that are too large to be part of `whole`.
 */
export function decimalSlip(targets: LevelTargets, whole: number): string | undefined {
  if (!isNamed(targets)) return undefined;
  const levels = [...targets].filter(([, amount]) => amount > 0);
  const total = sum(targets.values());
  if (!(total > whole * (1 + 2 * ROUNDING))) return undefined;
  const suspects = [levels.filter(([, amount]) => amount > whole), ...levels.map((level) => [level])];
  const fits = [10, 100, 1000].flatMap((shift) =>
    suspects
      .filter((slips) => {
        const mended = total - sum(slips.map(([, amount]) => amount)) * (1 - 1 / shift);
        return slips.length < levels.length && Math.abs(mended - whole) <= whole * ROUNDING;
      })
      .map(([[level, amount]]) => `Should ${amount} for ${quote(level)} be ${figure(amount / shift)}?`),
  );
  return fits.length > 0 && new Set(fits).size === 1 ? fits[0] : undefined;
}
