import { countOf, listOf, printable } from "@w/core/internal";
import type { RakeOptions } from "@w/schemes";
import { type Binding, type Definition, definitionOf, targetVariables, toRim } from "@w/schemes/internal";
import type { Distribution } from "../findings/distribution.js";
import type { Weighting } from "../findings/weighting.js";
import { decimal, percent, significant, whole } from "./figures.js";

const all = (items: readonly string[]): string => listOf(items, Infinity);
const quoted = (level: unknown): string => `“${String(level)}”`;

function targetsSentence(
  { variables, means, options }: Binding,
  { layout }: Definition,
  rows: number,
): string {
  // A mean with missing values adds a variable under its own name, which is no target of the user's.
  const given = targetVariables(layout);
  const named = variables.filter(
    ({ name }) => given.includes(name) || !means.some((mean) => mean.name === name),
  );
  const goals = [
    ...(named.length > 0 ? [`to population targets for ${all(named.map(({ name }) => name))}`] : []),
    ...means.map(({ name, target }) => `to a mean ${name} of ${significant(target, 10)}`),
  ];
  const method = options.method === "linear" ? "linear calibration" : "raking (rim weighting)";
  return `The sample of ${countOf(rows, "respondent")} was weighted by ${method}${goals.length > 0 ? ` ${goals.join(", and ")}` : ""}.`;
}

function levelSentences(
  { derive, merge }: Definition,
  { variables, groupVariable, options }: Binding,
): string[] {
  const used = new Set([groupVariable, options.by, ...variables.map(({ name }) => name)]);
  const derived = [...derive]
    .filter(([name]) => used.has(name))
    .map(([name, how]) =>
      how.kind === "bins"
        ? `The variable ${name} groups ${how.from} into ${countOf(how.bins.size, "band")}.`
        : `The variable ${name} interlocks ${all(how.parts)}.`,
    );
  const merged = [...merge].flatMap(([name, pools]) => {
    const sets = [...pools.values()]
      .filter((levels) => levels.length > 1)
      .map((levels) => all(levels.map(quoted)));
    return sets.length > 0
      ? `In ${name}, ${sets[0]} were combined${sets
          .slice(1)
          .map((set) => `, as were ${set}`)
          .join("")}.`
      : [];
  });
  return [...derived, ...merged];
}

function segmentSentences({ layout }: Definition, { blocks, options }: Binding): string[] {
  const count = (names: (string | null)[]): number => new Set(names.filter((name) => name !== null)).size;
  const sentences: string[] = [];
  if (layout.kind !== "flat") {
    const groups = count(blocks.map(({ group }) => group));
    const what =
      layout.kind === "segments"
        ? `${countOf(groups, "segment")} defined by ${layout.by}`
        : countOf(groups, "group");
    const isSized =
      layout.kind === "segments"
        ? layout.shares !== undefined
        : layout.groups.some(({ share }) => share !== undefined);
    sentences.push(
      `Targets were set within ${what}, each of which ${isSized ? "was then scaled to its share of the population" : "kept its share of the sample"}.`,
    );
  }
  if (options.by !== undefined) {
    const waves = countOf(count(blocks.map(({ wave }) => wave)), "level");
    sentences.push(
      `Each level of ${options.by} (${waves}) was weighted to the same targets and kept its share of the sample.`,
    );
  }
  return sentences;
}

function startSentences({ baseWeight, household }: RakeOptions): string[] {
  const source = typeof baseWeight === "string" ? `the design weights in ${baseWeight}` : "design weights";
  return [
    `The weighting started from ${baseWeight === undefined ? "equal weights" : source}.`,
    ...(household === undefined
      ? []
      : [`All members of a household (${household}) were given the same weight.`]),
  ];
}

function missingSentences({ plan: { binding, blockCounts }, result }: Weighting): string[] {
  const { options, blocks, rows } = binding;
  const sentences: string[] = [];
  const lacking = "a missing answer, or one with no target";
  if (options.missingValues?.length)
    sentences.push(`An answer of ${options.missingValues.map(quoted).join(" or ")} was treated as missing.`);
  const kept = result.margins.some(
    ({ kind, level, count }) => kind === "share" && level === null && count > 0,
  );
  if (kept)
    sentences.push(`Respondents with ${lacking}, formed a category that kept its share of the sample.`);
  const unweighted = result.summary.rows - blockCounts.subarray(0, blocks.length).reduce((a, b) => a + b, 0);
  if (unweighted > 0)
    sentences.push(`The mean weight was given to ${countOf(unweighted, "respondent")} with ${lacking}.`);
  const filters = Object.entries(options.where ?? {}).map(
    ([name, levels]) => `${name} is ${[levels].flat().map(quoted).join(" or ")}`,
  );
  if (filters.length > 0)
    sentences.push(`Only respondents whose ${filters.join(" and whose ")} were weighted.`);
  if (rows > result.summary.rows) {
    const reasons = [
      ...(filters.length > 0 ? ["being outside that selection"] : []),
      ...(options.missing === "exclude" ? [lacking] : []),
    ];
    const excluded = countOf(
      rows - result.summary.rows,
      "further respondent was",
      "further respondents were",
    );
    sentences.push(`${excluded} excluded${reasons.length > 0 ? ` for ${reasons.join(" or for ")}` : ""}.`);
  }
  const dropped = result.issues.filter(({ issueType }) => ["empty-level", "empty-group"].includes(issueType));
  if (dropped.length > 0) {
    const names = [...new Set(dropped.flatMap(({ variable }) => variable ?? []))];
    sentences.push(
      `Targets with no respondents${names.length > 0 ? ` (in ${all(names)})` : ""} were dropped, and the others rescaled.`,
    );
  }
  return sentences;
}

function boundsSentence({ floor, cap, atFloor, atCap }: Distribution): string {
  if (floor === null && cap === null) return "Weights were not capped or trimmed.";
  const [low, high] = [floor ?? 0, cap ?? 0].map((bound) => significant(bound));
  const range =
    floor === null
      ? `to at most ${high}`
      : cap === null
        ? `to at least ${low}`
        : `between ${low} and ${high}`;
  const reached = atFloor + atCap > 0 ? countOf(atFloor + atCap, "respondent") : "nobody";
  return `Weights were held ${range} times the mean weight during fitting, not trimmed afterwards; ${reached} reached a bound.`;
}

function outcomeSentences({ plan, result: { converged, margins, summary } }: Weighting): string[] {
  const miss = margins.reduce(
    (most, { kind, weighted, target }) =>
      kind === "share" ? Math.max(most, Math.abs(weighted - target)) : most,
    0,
  );
  const largest =
    miss > 1e-6 ? `; the largest miss in a share is ${significant(100 * miss, 2)} percentage points` : "";
  const total = plan.binding.options.total;
  const scale = total === undefined ? "have a mean of 1" : `sum to ${significant(total, 10)}`;
  const [min, max] = [summary.min, summary.max].map((weight) => significant(weight, 3));
  return [
    converged
      ? "All targets were met."
      : `The targets could not all be met, so the weights that come closest were used${largest}.`,
    `The final weights ${scale} and range from ${min} to ${max}.`,
    `Kish's design effect due to weighting is ${decimal(summary.designEffect)}, which gives an effective sample size of ${whole(summary.effectiveSampleSize)} and a weighting efficiency of ${percent(summary.efficiency / 100)}.`,
  ];
}

/** A paragraph for a methods section, saying how the data were weighted. */
export function methodsOf(weighting: Weighting, distribution: Distribution): string {
  const { binding } = weighting.plan;
  const definition = definitionOf(toRim(weighting.scheme));
  const sentences = [
    targetsSentence(binding, definition, weighting.result.summary.rows),
    ...levelSentences(definition, binding),
    ...segmentSentences(definition, binding),
    ...startSentences(binding.options),
    ...missingSentences(weighting),
    boundsSentence(distribution),
    ...outcomeSentences(weighting),
  ];
  return printable(sentences.join(" "));
}
