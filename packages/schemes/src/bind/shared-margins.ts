import { listOf, looseName, percent, printable, quote, sum } from "@w/core/internal";
import type { BindContext } from "./context.js";
import type { TargetedVariable, GroupTargets } from "./count-variables.js";
import { CROSS_SEPARATOR, type Variable } from "./variable.js";

/** Shares that differ by less than this differ by the rounding of floating-point sums. */
const NOISE = 1e-10;

/** The variables whose levels a variable's names join: for any but a cross, itself. */
function partNames({ name, parts }: Variable): string[] {
  return parts?.flatMap(partNames) ?? [name];
}

/** The share that some targets imply for each level of the parts `shared`; `undefined` if a name does not split. */
function impliedShares(
  variable: Variable,
  { match, amounts }: GroupTargets,
  shared: readonly string[],
): Map<string, { name: string; share: number }> | undefined {
  const parts = partNames(variable).map(looseName);
  const places = shared.map((name) => parts.indexOf(looseName(name)));
  const total = sum(amounts);
  const shares = new Map<string, { name: string; share: number }>();
  for (const [k, level] of match.shown.entries()) {
    const pieces = level.split(CROSS_SEPARATOR);
    if (pieces.length !== parts.length) return undefined;
    if (amounts[k] === 0) continue;
    const own = places.map((place) => pieces[place]);
    const key = own.map(looseName).join(CROSS_SEPARATOR);
    shares.set(key, {
      name: own.join(CROSS_SEPARATOR),
      share: (shares.get(key)?.share ?? 0) + amounts[k] / total,
    });
  }
  return shares;
}

/** Two shares as percentages, with as few digits as tell them apart. */
function percentages(a: number, b: number): string[] {
  const shown = (digits: number): string[] => [a, b].map((share) => percent(share, digits));
  let digits = 4;
  while (digits < 15 && new Set(shown(digits)).size === 1) digits++;
  return shown(digits);
}

function comparePair(
  { issues, options }: BindContext,
  first: TargetedVariable,
  second: TargetedVariable,
): void {
  const others = partNames(second.variable).map(looseName);
  const shared = partNames(first.variable).filter((name) => others.includes(looseName(name)));
  if (shared.length === 0) return;
  first.byGroup.forEach((targets, g) => {
    const otherTargets = second.byGroup[g];
    const a = targets && impliedShares(first.variable, targets, shared);
    const b = otherTargets && impliedShares(second.variable, otherTargets, shared);
    if (!a || a.size !== b?.size) return;
    const levels = Array.from(a, ([key, { name, share }]) => ({
      name,
      share,
      other: b.get(key)?.share ?? NaN,
    }));
    const gaps = levels.map(({ share, other }) => Math.abs(share - other));
    const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
    // A level that only one of them has is reported as an answer with no target.
    if (!(widest > Math.max(NOISE, 2 * (options.tolerance ?? 0)))) return;
    const { name, share, other } = levels[gaps.findIndex((gap) => gap > widest - NOISE / 2)];
    const [one, two] = [first, second].map(({ variable }) => printable(variable.name));
    const [inOne, inTwo] = percentages(share, other);
    const common = listOf(shared.map(printable));
    const details = `The targets for ${one} and ${two} disagree about ${common}: ${quote(name)} is ${inOne} in ${one}, but ${inTwo} in ${two}. No weights can meet both. Change one of them so that they agree on each level of ${common}.`;
    issues.warn("shared-margin", details, { group: targets.group });
  });
}

/** Warns where two crosses, or a cross and a margin, give different shares to a variable that they have in common. */
export function checkSharedMargins(context: BindContext, asked: readonly TargetedVariable[]): void {
  if (!asked.some(({ variable }) => variable.parts)) return;
  asked.forEach((second, v) => {
    for (const first of asked.slice(0, v))
      if (first.variable.parts ?? second.variable.parts) comparePair(context, first, second);
  });
}
