import { countOf, figure, percent, printable, sum } from "@w/core/internal";
import { STATUS } from "@w/schemes/internal";
import { leftOutDepartures } from "../choices/describe-choices.js";
import type { Plan } from "../plan/plan.js";
import type { RakeResult } from "../rake-result.js";
import type { Measured } from "../result/margins.js";
import { gapSize, missText } from "../result/miss-warnings.js";
import { placeOf } from "../wording.js";
import { NO_GAP } from "./judge.js";
import type { Departure } from "./verdict.js";

type JudgedResult = Pick<RakeResult, "converged" | "summary" | "issues">;

/** Past this share of the rows, those that are left may be a different sample. */
const MOST_EXCLUDED = 0.1;
const LACKING = "with a missing answer, or one with no target,";

/** The margin that the final weights leave furthest from the target that they were fitted to. */
function worstMiss(measured: readonly Measured[], { converged }: JudgedResult): Departure[] {
  const { margin, gap } = measured.reduce((a, b) => (gapSize(b) > gapSize(a) ? b : a));
  if (converged && Math.abs(gap) <= NO_GAP) return [];
  const cause = converged
    ? "Fitting stopped at the tolerance that was set."
    : "These weights come as close as any can.";
  const place = [margin.variable, placeOf(margin)].filter((part) => part !== null).map(printable);
  const describe = (): string =>
    `${cause} The largest miss is in ${place.join(" within ")}, where ${missText(margin)}.`;
  return [
    converged ? { kind: "tolerance", gap: Math.abs(gap), describe } : { kind: "missed", gap: 1, describe },
  ];
}

/** The rows that no target applies to, because of `where`, `nonresponse` or `missing`. */
function rowsSetAside({ binding, blockCounts, people }: Plan, hasTargets: boolean): Departure[] {
  const { blocks, means, unselected } = binding;
  const others = sum(
    [STATUS.nonrespondent, STATUS.ineligible, STATUS.unknown].map(
      (status) => binding.steps?.statusCounts[status] ?? 0,
    ),
  );
  const excluded = blockCounts[binding.excludedBlock] - unselected - others;
  const unweighted = blockCounts[binding.unweightedBlock];
  const departures: Departure[] = [];
  if (unselected > 0) {
    const describe = (): string =>
      `A weight of 0 was given to ${countOf(unselected, "row")} outside the selection.`;
    departures.push({ kind: "selected", gap: 0, describe });
  }
  if (others > 0) {
    const describe = (): string =>
      `A weight of 0 was given to ${countOf(others, "row that is not a respondent", "rows that are not respondents")}.`;
    departures.push({ kind: "nonrespondents", gap: 0, describe });
  }
  if (excluded > 0) {
    const share = excluded / (excluded + people);
    const describe = (): string =>
      `A weight of 0 was given to ${countOf(excluded, "row")} (${percent(share)}) ${hasTargets ? `${LACKING} and the targets apply to the rest` : "with a missing answer"}.`;
    departures.push({ kind: "excluded", gap: Number(share > MOST_EXCLUDED), describe });
  }
  if (unweighted > 0) {
    // At worst they are all in one level of the smallest segment. A mean can be moved by any amount.
    const smallest = blocks.reduce((least, { share }) => (share > 0 ? Math.min(least, share) : least), 1);
    const gap = means.length > 0 ? 1 : unweighted / (unweighted + smallest * (people - unweighted));
    const despite = binding.baseWeights ? " whatever the base weight," : "";
    const describe = (): string =>
      `The mean weight was given to ${countOf(unweighted, "row")} (${percent(unweighted / people)}) ${LACKING}${despite} and the targets apply to the rest.`;
    departures.push({ kind: "unweighted", gap, describe });
  }
  return departures;
}

/** Weights that the targets took to zero or below. */
function lostWeights({ issues }: JudgedResult): Departure[] {
  const has = (type: string): boolean => issues.some(({ issueType }) => issueType === type);
  const departures: Departure[] = [];
  if (has("negative-weights"))
    departures.push({ kind: "negative-weights", gap: 0, describe: () => "Some weights are negative." });
  if (has("zero-weights") || has("zero-target")) {
    const describe = (): string =>
      "The targets give some respondents a weight of 0, so their answers count for nothing.";
    departures.push({ kind: "zero-weights", gap: 0, describe });
  }
  return departures;
}

/** Rows with a base weight of 0 count in the mean weight, and so change what a bound means. */
function zeroBaseWeights({ binding }: Plan, { summary: { rows, respondents } }: JudgedResult): Departure[] {
  if (!respondents) return [];
  const ratio = rows / respondents.rows;
  const [floor, cap] = binding.options.bounds ?? [0, Infinity];
  const meanings = Object.entries({ floor, cap })
    .filter(([, bound]) => bound > 0 && bound < Infinity)
    .map(
      ([name, bound]) =>
        ` The ${name} of ${figure(bound)} is ${figure(bound / ratio, 3)} times their own mean.`,
    );
  const describe = (): string =>
    `The base weight is 0 in ${countOf(rows - respondents.rows, "row")}, which leaves ${countOf(respondents.rows, "respondent")}. The mean weight is taken over all ${countOf(rows, "row")}, so the respondents' weights average ${figure(ratio, 3)} times that mean.${meanings.join("") || " A cap would be a multiple of that mean, not of their own."}`;
  return [{ kind: "zero-base-weights", gap: 0, describe }];
}

/** Everything that stands between the final weights and a plain "Every target is met". */
export function departuresOf(plan: Plan, measured: readonly Measured[], weighed: JudgedResult): Departure[] {
  const { binding, blockCounts } = plan;
  const setAside = blockCounts[binding.excludedBlock] + blockCounts[binding.unweightedBlock];
  return [
    ...binding.adjustments,
    ...(measured.length > 0 ? worstMiss(measured, weighed) : []),
    ...leftOutDepartures(plan),
    ...(setAside > 0 ? rowsSetAside(plan, measured.length > 0) : []),
    ...lostWeights(weighed),
    ...zeroBaseWeights(plan, weighed),
  ];
}
