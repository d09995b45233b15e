import { SMALL_BASE } from "@w/core/internal";
import type { LabelledEstimate } from "@w/estimate/internal";
import { crossName } from "@w/schemes/internal";
import type { AnsweredRequest } from "./answer.js";

/** What a figure is of. */
function labelsOf({ level, split, source }: LabelledEstimate): object {
  const { column, kind, p, denominator } = source.reading.request;
  return { column, statistic: kind === "shares" ? "proportion" : kind, p, denominator, level, split };
}

function estimateRecord(figure: LabelledEstimate): object {
  const { estimate, standardError, interval, degreesOfFreedom, designEffect, n, missing } = figure;
  const figures = { estimate, standardError, interval, degreesOfFreedom, designEffect, n, missing };
  return { ...labelsOf(figure), ...figures, smallBase: n < SMALL_BASE };
}

/** The answers as `--json` gives them. */
export function recordsOf(
  answers: readonly AnsweredRequest[],
): Record<"estimates" | "differences" | "tests", object[]> {
  return {
    estimates: answers.flatMap(({ figures }) => figures.map(estimateRecord)),
    differences: answers
      .flatMap(({ differences }) => differences)
      .map(
        ({ figure, lessLevel, lessSplit, estimate, standardError, interval, degreesOfFreedom, pValue }) => ({
          ...labelsOf(figure),
          ...{ lessLevel, lessSplit, estimate, standardError, interval, degreesOfFreedom, pValue },
        }),
      ),
    tests: answers.flatMap(({ request: { column, split = [] }, test }) => {
      if (!test) return [];
      const { statistic, degreesOfFreedom, pValue, n } = test;
      return { column, by: crossName(split), statistic, degreesOfFreedom, pValue, n };
    }),
  };
}
