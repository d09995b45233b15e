import { figure, listOf, quote, sum } from "@w/core/internal";
import { decimalSlip } from "./decimal-slip.js";
import { type TargetLayout, type LevelTargets, type TargetsByVariable, targetSets } from "./definition.js";
import type { IssueList, Place } from "./issue-list.js";
import { rescaled, scaledApart } from "./rescaling.js";
import { sameTotal } from "./same-total.js";
import { checkUnsizedCounts } from "./unsized-counts.js";

const WHOLES = [1, 100];

/**
 * Warns of a total that nearly makes 100 or 1, or would but for a decimal point, and tells whether it is a
 * count instead. Beside a variable that does make 100, even 60 is more likely a list with a level left out than a count.
 */
function isCount(
  targets: LevelTargets,
  siblings: readonly number[],
  issues: IssueList,
  place: Place,
): boolean {
  const total = totalOf(targets);
  // Whole numbers are taken for counts unless other targets show that percentages or shares are in use.
  const likely = [...targets.values()].every(Number.isInteger) ? siblings : [...siblings, 100];
  const slip = likely
    .map((whole) => ({ whole, question: decimalSlip(targets, whole) }))
    .find(({ question }) => question);
  const near = WHOLES.find((each) => {
    const reach = siblings.some((other) => sameTotal(other, each)) ? 2 : 1.25;
    return total >= each / reach && total <= each * reach;
  });
  const whole = near ?? slip?.whole;
  if (whole !== undefined && !sameTotal(total, whole)) {
    const advice =
      (near === undefined && slip?.question) || "Check for a level that is left out or mistyped.";
    const details = `The targets add up to ${figure(total)}, not ${whole}, and were rescaled. ${advice}`;
    issues.warn("target-sum", details, place);
    issues.adjust([rescaled(targets, whole)], place);
  }
  return whole === undefined && total > 0;
}

function totalOf(targets: LevelTargets): number {
  return sum(targets.values());
}

/** Those of 1 and 100 that some variable's targets add up to. */
function wholesAmong(sets: readonly TargetsByVariable[]): number[] {
  const totals = sets.flatMap((targets) => Array.from(targets.values(), totalOf));
  return WHOLES.filter((whole) => totals.some((total) => sameTotal(total, whole)));
}

/** Checks one set of targets, and returns the total of its first variable of counts, if it has one. */
function checkSet(
  targets: TargetsByVariable,
  group: string | null,
  elsewhere: readonly number[],
  issues: IssueList,
): number | undefined {
  const totals = Array.from(targets, ([variable, levels]) => ({ variable, levels, total: totalOf(levels) }));
  const wholes = targets.size > 1 ? wholesAmong([targets]) : elsewhere;
  const counts = totals.filter(({ variable, levels }) =>
    isCount(levels, wholes, issues, { variable, group }),
  );
  if (counts.every(({ total }) => sameTotal(total, counts[0].total))) return counts.at(0)?.total;
  const listed = listOf(counts.map(({ variable, total }) => `${figure(total)} for ${quote(variable)}`));
  const details = `The targets' totals disagree: ${listed}. Each variable was scaled on its own. Check that they describe one population.`;
  issues.warn("target-totals", details, { group });
  issues.adjust([scaledApart(counts)], { group });
  return counts[0].total;
}

/** Warns of totals that suggest a slip: near 100 or 1 but not quite, or counts that disagree between variables. */
export function checkTargetSums(layout: TargetLayout, issues: IssueList): void {
  if (layout.kind !== "flat" || ![...layout.targets.values()].every(isWhole)) reviewSums(layout, issues);
}

function isWhole(targets: LevelTargets): boolean {
  const total = totalOf(targets);
  return WHOLES.some((whole) => sameTotal(total, whole));
}

function reviewSums(layout: TargetLayout, issues: IssueList): void {
  const sets = targetSets(layout);
  const wholes = wholesAmong(sets.map(([, targets]) => targets));
  const counts = new Map(sets.map(([group, targets]) => [group, checkSet(targets, group, wholes, issues)]));
  checkUnsizedCounts(layout, counts, issues);
  if (layout.kind === "segments" && layout.shares)
    isCount(layout.shares, [], issues, { variable: layout.by });
  if (layout.kind !== "groups") return;

  const unsized = layout.groups.filter(({ share }) => share === undefined).map(({ name }) => quote(name));
  if (unsized.length === 0) {
    isCount(
      layout.groups.map(({ share = 0 }) => share),
      [],
      issues,
      { variable: "group" },
    );
  } else if (unsized.length < layout.groups.length) {
    const details = `Only some groups have a share. Those without (${listOf(unsized)}) keep their share of the base weight, and the others divide the rest in proportion.`;
    issues.warn("partial-shares", details);
  }
}
