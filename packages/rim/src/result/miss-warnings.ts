import type { Issue } from "@w/core";
import { countOf, issue } from "@w/core/internal";
import type { Margin } from "../rake-result.js";
import { distinct, levelText, placeOf } from "../wording.js";
import type { Measured } from "./margins.js";

const MOST_WARNINGS = 50;

/** How a margin misses its target, as a clause with no capital or full stop. */
export function missText(margin: Margin): string {
  const isMean = margin.kind === "mean";
  const [scale, unit] = isMean ? [1, ""] : [100, "%"];
  const [weighted, target] = distinct(scale * margin.weighted, scale * margin.target);
  return `${isMean ? "the mean" : levelText(margin.level)} comes to ${weighted}${unit}, and misses its target of ${target}${unit}`;
}

function missWarning({ margin }: Measured): Issue {
  const details = `${missText(margin).replace(/^t/, "T")}.`;
  return issue("warning", "missed-target", details, { group: placeOf(margin), variable: margin.variable });
}

/** The size of a gap, to seven digits. Gaps that differ only by rounding then keep the order of their margins. */
export const gapSize = ({ gap }: Measured): number => Math.fround(Math.abs(gap));

/** A warning for each target that the closest weights miss, the worst first. */
export function missWarnings(measured: readonly Measured[], tolerance: number): Issue[] {
  const misses = measured
    .filter(({ gap }) => Math.abs(gap) > tolerance)
    .sort((a, b) => gapSize(b) - gapSize(a));
  // The closest weights are found to about a hundred times the tolerance, so lesser gaps beside real ones are noise.
  const real = misses.filter(({ gap }, k) => k === 0 || Math.abs(gap) > 100 * tolerance);
  const warnings = real.slice(0, MOST_WARNINGS).map(missWarning);
  if (real.length > MOST_WARNINGS) {
    warnings.push(
      issue(
        "warning",
        "missed-target",
        `${countOf(real.length - MOST_WARNINGS, "more target is", "more targets are")} missed by less.`,
      ),
    );
  }
  return warnings;
}
