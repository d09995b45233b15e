import { countOf, fixed, fixedPercent } from "@w/core/internal";
import { type EstimateRequest, type LabelledEstimate, SMALL_BASE, type Survey } from "@w/estimate/internal";
import { crossName } from "@w/schemes/internal";
import { alignColumns, label } from "./columns.js";

/** A request with its figures. */
export interface Answer {
  readonly request: EstimateRequest;
  readonly figures: readonly LabelledEstimate[];
}

const METHODS = {
  linearized: "Linearised",
  jackknife: "Jackknife",
  bootstrap: "Bootstrap",
  supplied: "Replicate",
};

/** Writes numbers to the decimals that show three digits of the smallest standard error. */
function numberWriter(figures: readonly LabelledEstimate[]): (value: number) => string {
  const errors = figures.map(
    ({ standardError, estimate, interval: [low, high] }) =>
      standardError || high - low || Math.abs(estimate) / 100 || 1,
  );
  const decimals = 2 - Math.floor(Math.log10(Math.min(...errors)));
  return (value) => (decimals > 8 ? value.toExponential(3) : fixed(value, Math.max(decimals, 0)));
}

function tableOf(
  { request: { kind, column, split }, figures }: Answer,
  confidence: number,
  showsDegrees: boolean,
): string {
  const isShare = kind === "shares" || kind === "proportion";
  const write = isShare ? fixedPercent : numberWriter(figures);
  const stubs = [...(split === undefined ? [] : [label(crossName(split))]), isShare ? label(column) : ""];
  const coverage = `${Number((100 * confidence).toPrecision(12))}% interval`;
  const rows = figures.map(
    ({ level, split: within, estimate, standardError, interval, degreesOfFreedom, n, designEffect }, k) => [
      ...(within === null ? [] : [within === figures[k - 1]?.split ? "" : label(within)]),
      level === null ? `${kind} of ${label(column)}` : label(level),
      write(estimate),
      write(standardError),
      interval.map(write).join(" to "),
      ...(showsDegrees ? [fixed(degreesOfFreedom)] : []),
      fixed(n),
      Number.isFinite(designEffect) ? fixed(designEffect, 2) : "-",
      n < SMALL_BASE ? "*" : "",
    ],
  );
  const headings = [
    ...stubs,
    "Estimate",
    "Std. error",
    coverage,
    ...(showsDegrees ? ["df"] : []),
    "n",
    "Design effect",
  ];
  return alignColumns([headings, ...rows], stubs.length).join("\n");
}

/** A table for each answer, and under them how the errors were found. */
export function estimatesText(
  answers: readonly Answer[],
  { sampling: { variance, replicates }, supplied }: Survey,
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
  return `${[...answers.map((answer) => tableOf(answer, confidence, degreesDiffer)), notes.join("\n")].join("\n\n")}\n`;
}
