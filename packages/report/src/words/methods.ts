import type { Level } from "@w/core";
import { countOf, fixed, fixedPercent, listOf, printable, splitMissingValue } from "@w/core/internal";
import type { RakeResult } from "@w/rim";
import type { RakeOptions } from "@w/schemes";
import { type Binding, type Definition, definitionOf, hasTargets, toRim } from "@w/schemes/internal";
import type { Distribution } from "../findings/distribution.js";
import type { RakedTable } from "../findings/weighting.js";
import { ratioSentence } from "./captions.js";
import { significant } from "./figures.js";
import { stepSentences } from "./step-methods.js";
import { derivationSentences, variableTitle } from "./variables.js";

const all = (items: readonly string[]): string => listOf(items, Infinity);
const quoted = (level: unknown): string => `“${String(level)}”`;

/** What the weighting started from, any steps, and what it was raked to. */
function openingSentences({ plan: { binding }, result }: RakedTable): string[] {
  const { variables, blocks, options } = binding;
  const { margins, summary, steps } = result;
  // A variable needs two levels with targets to have any effect. The one that a mean's missing values add has one.
  const named = variables.filter((_, v) =>
    blocks.some(({ targets }) => (targets[v]?.levels.filter((level) => level !== null).length ?? 0) > 1),
  );
  const means = binding.means.filter(({ name }) =>
    margins.some(({ kind, variable }) => kind === "mean" && variable === name),
  );
  const { rows } = summary.respondents ?? summary;
  const goals = [
    ...(named.length > 0
      ? [
          `to population targets for ${all([...new Set(named.map(({ name }) => variableTitle(binding.definition, name)))])}`,
        ]
      : []),
    ...means.map(({ name, target }) => `to a mean ${name} of ${significant(target, 10)}`),
  ];
  const method = options.method === "linear" ? "linear calibration" : "raking (rim weighting)";
  const raked = `by ${method}${goals.length > 0 ? ` ${goals.join(", and ")}` : ""}`;
  const sample = `The sample of ${countOf(rows, "respondent")} was weighted`;
  if (!steps && !hasTargets(binding.definition))
    return [`The sample of ${countOf(rows, "respondent")} was not adjusted to any target.`];
  if (!steps) return [`${sample} ${raked}.`];
  return [
    `${sample} in steps, starting from ${startOf(options)}.`,
    ...stepSentences(steps, binding),
    ...(goals.length > 0 ? [`These weights were then adjusted ${raked}.`] : []),
  ];
}

function levelSentences(
  definition: Definition,
  { variables, groupVariable, options, steps }: Binding,
): string[] {
  const { nonresponse, propensity } = steps?.definitions ?? {};
  const inSteps = [nonresponse?.classes, nonresponse?.model, propensity?.on].flat();
  const derived = derivationSentences(definition, [
    groupVariable,
    options.by,
    ...inSteps,
    ...variables.map(({ name }) => name),
  ]);
  const questions = Array.from(
    new Set(variables.flatMap(({ name, isChoice }) => (isChoice ? name : []))),
    (name) =>
      `The question ${name} takes several answers, and its targets were for the share who ticked each choice.`,
  );
  const merged = [...definition.merge].flatMap(([name, pools]) => {
    const sets = [...pools.values()]
      .filter((levels) => levels.length > 1)
      .map((levels) => all(levels.map(quoted)));
    return sets.length > 0
      ? `In ${variableTitle(definition, name)}, ${sets[0]} were combined${sets
          .slice(1)
          .map((set) => `, as were ${set}`)
          .join("")}.`
      : [];
  });
  return [...derived, ...questions, ...merged];
}

function segmentSentences(
  { layout, derive }: Definition,
  { blocks, options, steps, variables, means }: Binding,
): string[] {
  const count = (names: (string | null)[]): number => new Set(names.filter((name) => name !== null)).size;
  const start = steps
    ? "weights from the earlier steps"
    : options.baseWeight === undefined
      ? "sample"
      : "design weights";
  const keptShare = `kept its share of the ${start}`;
  const sentences: string[] = [];
  if (layout.kind !== "flat") {
    const groups = count(blocks.map(({ group }) => group));
    const what =
      layout.kind === "segments"
        ? `${countOf(groups, "segment")} defined by ${variableTitle({ derive }, layout.by)}`
        : countOf(groups, "group");
    const isSized =
      layout.kind === "segments"
        ? layout.shares !== undefined
        : layout.groups.some(({ share }) => share !== undefined);
    const isPartial = layout.kind === "groups" && layout.groups.some(({ share }) => share === undefined);
    const sized = isPartial
      ? "some of which were given sizes"
      : "each of which was given a share of the population";
    sentences.push(`Targets were set within ${what}, ${isSized ? sized : `each of which ${keptShare}`}.`);
  }
  if (options.by !== undefined && variables.length + means.length > 0) {
    const waves = countOf(count(blocks.map(({ wave }) => wave)), "level");
    sentences.push(
      `Each level of ${variableTitle({ derive }, options.by)} (${waves}) was given the same targets and ${keptShare}.`,
    );
  }
  return sentences;
}

function startOf({ baseWeight }: RakeOptions): string {
  if (baseWeight === undefined) return "equal weights";
  return typeof baseWeight === "string" ? `the design weights in ${baseWeight}` : "design weights";
}

function startSentences({ options, steps }: Binding): string[] {
  const { household } = options;
  return [
    ...(steps ? [] : [`The weighting started from ${startOf(options)}.`]),
    ...(household === undefined
      ? []
      : [
          `The members of a household (${household}) who were weighted to the targets were given the same weight.`,
        ]),
  ];
}

function missingAnswer(entry: Level): string {
  const own = splitMissingValue(entry);
  // "9=Refused" is an answer with its code, and names no column.
  return own && /\p{L}/u.test(own[0]) ? `${quoted(own[1])} to ${own[0]}` : quoted(entry);
}

function selectionSentences(options: RakeOptions): string[] {
  const sentences: string[] = [];
  if (options.missingValues?.length)
    sentences.push(
      `An answer of ${options.missingValues.map(missingAnswer).join(" or ")} was treated as missing.`,
    );
  const filters = Object.entries(options.where ?? {}).map(
    ([name, levels]) => `${name} is ${[levels].flat().map(quoted).join(" or ")}`,
  );
  if (filters.length > 0)
    sentences.push(`Only respondents whose ${filters.join(" and whose ")} were weighted.`);
  return sentences;
}

function boundsSentence(
  { floor, cap, ratioBounds, atFloor, atCap }: Distribution,
  { summary, choices }: RakeResult,
): string {
  if (floor === null && cap === null) return ratioBounds ? "" : "Weights were not capped or trimmed.";
  const [low, high] = [floor ?? 0, cap ?? 0].map((bound) => significant(bound));
  const range =
    floor === null
      ? `to at most ${high}`
      : cap === null
        ? `to at least ${low}`
        : `between ${low} and ${high}`;
  const reached = atFloor + atCap > 0 ? countOf(atFloor + atCap, "respondent") : "nobody";
  if (choices?.bounds) return `That left ${reached} at a bound.`;
  return `Weights${floor !== null && summary.min === 0 ? " other than those of 0" : ""} were held ${range} times the mean weight during fitting, not trimmed afterwards; ${reached} reached a bound.`;
}

/** The verdict, with every caveat that the paragraph has not yet given in other words. */
function verdictSentences({ verdict, margins }: RakeResult): string[] {
  const { status, headline, caveats } = verdict;
  return [
    ...(margins.length === 0 && status === "met"
      ? []
      : [status === "met" ? "All targets were met." : `${headline}.`]),
    ...caveats
      .filter(({ kind }) => kind !== "sample-shares" && kind !== "nonrespondents")
      .map(({ details }) => details),
  ];
}

function outcomeSentences({ plan, result }: RakedTable): string[] {
  const summary = result.summary.respondents ?? result.summary;
  const total = plan.binding.options.total;
  const scale =
    total === undefined
      ? `have a mean of ${significant(plan.people / summary.rows, 3)}`
      : `sum to ${significant(total, 10)}`;
  const [min, max] = [summary.min, summary.max].map((weight) => significant(weight, 3));
  return [
    `The respondents' final weights ${scale} and range from ${min} to ${max}.`,
    `Kish's design effect due to weighting is ${fixed(summary.designEffect, 2)}, which gives an effective sample size of ${fixed(summary.effectiveSampleSize)} and a weighting efficiency of ${fixedPercent(summary.efficiency / 100)}.`,
  ];
}

/** A paragraph for a methods section, saying how the data were weighted. */
export function methodsOf(weighting: RakedTable, distribution: Distribution): string {
  const { binding } = weighting.plan;
  const definition = definitionOf(toRim(weighting.scheme));
  const sentences = [
    ...openingSentences(weighting),
    ...levelSentences(definition, binding),
    ...segmentSentences(definition, binding),
    ...startSentences(binding),
    ...selectionSentences(binding.options),
    ...weighting.result.issues.flatMap(({ issueType, details }) =>
      issueType.startsWith("chosen-") ? details : [],
    ),
    boundsSentence(distribution, weighting.result),
    ratioSentence(distribution),
    ...verdictSentences(weighting.result),
    ...outcomeSentences(weighting),
  ];
  return printable(sentences.filter(Boolean).join(" "));
}

/** The paragraph with where its targets came from, if that is known. */
export function withTargetsSource(methods: string, source = ""): string {
  const text = printable(source.trim()).replace(/\.$/, "");
  return text === "" ? methods : `${methods} Source of the targets: ${text}.`;
}
