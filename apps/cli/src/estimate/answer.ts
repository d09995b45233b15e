import type { Issue } from "@w/core";
import { countOf, refusal } from "@w/core/internal";
import type { Difference, IndependenceTest } from "@w/estimate";
import {
  type EstimateRequest,
  type LabelledEstimate,
  type DesignedSample,
  type SignedEstimate,
  estimateDifferences,
  estimateFigures,
  termsOf,
  testIndependence,
} from "@w/estimate/internal";
import { usageError } from "../usage-error.js";
import type { EstimateFlags } from "./estimate-flags.js";

/** Which difference is meant. It starts from one figure, and subtracts another level, another group, or both. */
interface Compared {
  readonly figure: LabelledEstimate;
  readonly lessLevel: string | null;
  readonly lessSplit: string | null;
  readonly terms: readonly SignedEstimate[];
}

export interface Comparison extends Difference, Compared {}

/** All that was asked of one column. */
export interface AnsweredRequest {
  /** The first of its requests. Any others differ only in the level or the quantile. */
  readonly request: EstimateRequest;
  readonly figures: readonly LabelledEstimate[];
  readonly differences: readonly Comparison[];
  readonly test?: IndependenceTest;
}

/** Each difference takes a few passes over the rows, and nobody reads more than this. */
const MOST_DIFFERENCES = 2000;

/** Each of a later group's figures or leads, less the same one of each earlier group. */
function betweenGroups(groups: readonly (readonly Compared[])[], variable: string): Compared[] {
  const count = (groups[0].length * groups.length * (groups.length - 1)) / 2;
  if (count === 0)
    throw usageError("--compare needs two groups, but only one level of --split has anybody with an answer.");
  if (count > MOST_DIFFERENCES) {
    const details = `--compare would give ${countOf(count, "difference")}, and the limit is 2,000. Pick fewer groups with --within, or one answer with --level.`;
    throw refusal("limit", details, { variable });
  }
  return groups.flatMap((earlier, g) =>
    groups.slice(g + 1).flatMap((later) =>
      later.map((each, k) => ({
        ...each,
        lessSplit: earlier[k].figure.split,
        terms: termsOf(each.terms, earlier[k].terms),
      })),
    ),
  );
}

/** The differences that `--lead` and `--compare` ask for, from the figures of each level of the split. */
function comparisons(
  groups: readonly (readonly LabelledEstimate[])[],
  { lead, compare }: EstimateFlags,
  variable: string,
): Compared[] {
  const within = groups.map((figures): Compared[] => {
    const [first, second] = figures;
    if (lead)
      return [{ figure: first, lessLevel: second.level, lessSplit: null, terms: termsOf(first, second) }];
    return figures.map((figure) => ({
      figure,
      lessLevel: null,
      lessSplit: null,
      terms: [{ of: figure, sign: 1 }],
    }));
  });
  return [...(lead ? within.flat() : []), ...(compare ? betweenGroups(within, variable) : [])];
}

/** Answers the requests about one column. */
export function answer(
  survey: DesignedSample,
  requests: readonly EstimateRequest[],
  flags: EstimateFlags,
): AnsweredRequest {
  const { within, confidence, independence, split = [] } = flags;
  const [request] = requests;
  const bySplit = new Map<string | null, LabelledEstimate[]>();
  for (const figure of requests.flatMap((each) => estimateFigures(survey, each, { within, confidence })))
    bySplit.set(figure.split, [...(bySplit.get(figure.split) ?? []), figure]);
  const groups = [...bySplit.values()];
  const compared = comparisons(groups, flags, request.column);
  const differences = estimateDifferences(
    survey,
    compared.map(({ terms }) => terms),
    confidence,
  );
  return {
    request,
    figures: groups.flat(),
    differences: compared.map((each, k) => ({ ...each, ...differences[k] })),
    test: independence ? testIndependence(survey, request.column, split, { within }) : undefined,
  };
}

/** Every warning and notice about an answer. */
export function issuesOf({ figures, differences, test }: AnsweredRequest): Issue[] {
  return [...new Set([...figures, ...differences, ...(test ? [test] : [])].flatMap(({ issues }) => issues))];
}
