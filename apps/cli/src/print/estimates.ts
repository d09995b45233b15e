import { SMALL_BASE, countOf, figure, fixed, fixedPercent } from "@w/core/internal";
import {
  type EstimateRequest,
  type LabelledEstimate,
  type DesignedSample,
  marginOfError,
} from "@w/estimate/internal";
import { crossName } from "@w/schemes/internal";
import type { AnsweredRequest } from "../estimate/answer.js";
import { alignColumns, label } from "./columns.js";

const METHODS = {
  linearized: "Linearised",
  jackknife: "Jackknife",
  bootstrap: "Bootstrap",
  supplied: "Replicate",
};

/** Writes numbers to the decimals that show three digits of the smallest standard error. */
function numberWriter(
  figures: readonly Pick<LabelledEstimate, "estimate" | "standardError" | "interval">[],
): (value: number) => string {
  const errors = figures.map(
    ({ standardError, estimate, interval: [low, high] }) =>
      standardError || high - low || Math.abs(estimate) / 100 || 1,
  );
  const decimals = 2 - Math.floor(Math.log10(Math.min(...errors)));
  return (value) => (decimals > 8 ? value.toExponential(3) : fixed(value, Math.max(decimals, 0)));
}

const isShare = ({ kind }: EstimateRequest): boolean => kind === "shares" || kind === "proportion";

const coverageOf = (confidence: number): string => `${figure(100 * confidence, 12)}% interval`;

/** A figure's level, or else what it is: "mean of income". */
function nameOf({ level, source }: LabelledEstimate): string {
  const { kind, column, p, denominator = "" } = source.reading.request;
  if (level !== null) return label(level);
  if (kind === "ratio") return `${label(column)} per ${label(denominator)}`;
  const statistic = p === undefined ? kind : p === 0.5 ? "median" : `${p} quantile`;
  return `${statistic} of ${label(column)}`;
}

/** The headings of the columns that say what each row is. */
function stubsOf({ request: { column, split }, figures }: AnsweredRequest): string[] {
  return [
    ...(split === undefined ? [] : [label(crossName(split))]),
    figures[0].level === null ? "" : label(column),
  ];
}

function tableOf(answer: AnsweredRequest, confidence: number, showsDegrees: boolean): string {
  const { request, figures } = answer;
  const write = isShare(request) ? fixedPercent : numberWriter(figures);
  const stubs = stubsOf(answer);
  const rows = figures.map((each, k) => {
    const { split, estimate, standardError, interval, degreesOfFreedom, n, designEffect } = each;
    return [
      ...(split === null ? [] : [split === figures[k - 1]?.split ? "" : label(split)]),
      nameOf(each),
      write(estimate),
      write(standardError),
      interval.map((limit) => write(limit)).join(" to "),
      ...(showsDegrees ? [fixed(degreesOfFreedom)] : []),
      fixed(n),
      Number.isFinite(designEffect) ? fixed(designEffect, 2) : "-",
      n < SMALL_BASE ? "*" : "",
    ];
  });
  const headings = [
    ...stubs,
    request.kind === "count" ? "Count" : "Estimate",
    "Std. error",
    coverageOf(confidence),
    ...(showsDegrees ? ["df"] : []),
    "n",
    "Design effect",
  ];
  return alignColumns([headings, ...rows], stubs.length).join("\n");
}

const pValueText = (p: number): string => (p < 0.001 ? "<0.001" : fixed(p, 3));

/** A difference of shares is in percentage points. */
function differencesOf(answer: AnsweredRequest, confidence: number): string {
  const { request, differences } = answer;
  const write = isShare(request) ? (share: number) => fixed(100 * share, 1) : numberWriter(differences);
  const less = (first: string, second: string | null): string =>
    second === null ? first : `${first} - ${label(second)}`;
  const groups = differences.map(({ figure: { split }, lessSplit }) =>
    split === null ? [] : [less(label(split), lessSplit)],
  );
  const rows = differences.map((each, k) => [
    ...groups[k].map((group) => (group === groups[k - 1]?.[0] ? "" : group)),
    less(nameOf(each.figure), each.lessLevel),
    write(each.estimate),
    write(each.standardError),
    each.interval.map(write).join(" to "),
    fixed(each.degreesOfFreedom),
    pValueText(each.pValue),
  ]);
  const stubs = stubsOf(answer);
  const size = isShare(request) ? "Difference in points" : "Difference";
  return alignColumns(
    [[...stubs, size, "Std. error", coverageOf(confidence), "df", "p-value"], ...rows],
    stubs.length,
  ).join("\n");
}

function testOf({ request: { column, split = [] }, test }: AnsweredRequest): string[] {
  if (!test) return [];
  const [upper, lower] = test.degreesOfFreedom.map((each) => fixed(each, 2));
  return [
    `Independence of ${label(column)} and ${label(crossName(split))}, by Rao and Scott's test: p-value ${pValueText(test.pValue)}\n` +
      `F is ${fixed(test.statistic, 2)}, on ${upper} and ${lower} degrees of freedom.`,
  ];
}

/** A table for each answer, and under them how the errors were found. */
export function estimatesText(
  answers: readonly AnsweredRequest[],
  { sampling: { variance, replicates }, supplied, sample }: DesignedSample,
  confidence: number,
): string {
  const degrees = [
    ...new Set(answers.flatMap(({ figures }) => figures.map((each) => each.degreesOfFreedom))),
  ];
  const degreesDiffer = degrees.length > 1;
  const freedom = degreesDiffer
    ? ". df is the degrees of freedom, and"
    : `, with ${countOf(degrees[0], "degree")} of freedom.`;
  const source = supplied
    ? ` from the file's ${countOf(supplied.length, "replicate weight")}`
    : variance === "bootstrap"
      ? ` from ${countOf(replicates, "replicate")}`
      : "";
  const notes = [`${METHODS[variance]} standard errors${source}${freedom} n is the unweighted base.`];
  if (answers.some(({ figures }) => figures.some(({ n }) => n < SMALL_BASE)))
    notes.push(`* A small base: fewer than ${SMALL_BASE} rows.`);
  if (answers.some(({ differences }) => differences.length > 1))
    notes.push("Each p-value is for its own difference, with no allowance for how many were tested.");
  if (answers.some(({ request }) => isShare(request))) {
    const points = fixed(100 * marginOfError(sample.weights), 1);
    notes.push(
      `The whole sample's 95% margin of error is ${points} points, allowing for unequal weights alone.`,
    );
  }
  const parts = answers.flatMap((answer) => [
    tableOf(answer, confidence, degreesDiffer),
    ...(answer.differences.length > 0 ? [differencesOf(answer, confidence)] : []),
    ...testOf(answer),
  ]);
  return `${[...parts, notes.join("\n")].join("\n\n")}\n`;
}
