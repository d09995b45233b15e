import { listOf, quote } from "@w/core/internal";
import { type TargetLayout, type LevelTargets, type TargetsByVariable, targetSets } from "./definition.js";
import type { IssueList, Place } from "./issue-list.js";
import { rescaled, scaledApart } from "./rescaling.js";
import { sameTotal, sum } from "./sum.js";
import { figure } from "./wording.js";

const WHOLES = [1, 100];

/**
 * Warns of a total that nearly makes 100 or 1, and tells whether it is a count instead. Beside a
 * variable that does make 100, even 60 is more likely a list with a level left out than a count.
 */
function isCount(
  targets: LevelTargets,
  siblings: readonly number[],
  issues: IssueList,
  place: Place,
): boolean {
  const total = totalOf(targets);
  const whole = WHOLES.find((each) => {
    const reach = siblings.some((other) => sameTotal(other, each)) ? 2 : 1.25;
    return total >= each / reach && total <= each * reach;
  });
  if (whole !== undefined && !sameTotal(total, whole)) {
    const details = `The targets add up to ${figure(total)}, not ${whole}, and were rescaled. Check for a level that is left out or mistyped.`;
    issues.warn("target-sum", details, place);
    issues.adjust([rescaled(targets, whole)], place);
  }
  return whole === undefined && total > 0;
}

function totalOf(targets: LevelTargets): number {
  return sum(targets.values());
}

function checkSet(targets: TargetsByVariable, group: string | null, issues: IssueList): void {
  const totals = Array.from(targets, ([variable, levels]) => ({ variable, levels, total: totalOf(levels) }));
  const wholes = WHOLES.filter((whole) => totals.some(({ total }) => sameTotal(total, whole)));
  const counts = totals.filter(({ variable, levels }) =>
    isCount(levels, wholes, issues, { variable, group }),
  );
  if (counts.every(({ total }) => sameTotal(total, counts[0].total))) return;
  const listed = listOf(counts.map(({ variable, total }) => `${figure(total)} for ${quote(variable)}`));
  const details = `The targets' totals disagree: ${listed}. Each variable was scaled on its own. Check that they describe one population.`;
  issues.warn("target-totals", details, { group });
  issues.adjust([scaledApart(counts)], { group });
}

/** Warns of totals that suggest a slip: near 100 or 1 but not quite, or counts that disagree between variables. */
export function checkTargetSums(layout: TargetLayout, issues: IssueList): void {
  for (const [group, targets] of targetSets(layout)) checkSet(targets, group, issues);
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
