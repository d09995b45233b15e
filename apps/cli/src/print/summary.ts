import { countOf, fixed, fixedPercent } from "@w/core/internal";
import type { Margin, RakeResult } from "@w/rim";
import { marginOfRespondents } from "@w/rim/internal";
import { alignColumns, label } from "./columns.js";
import { amount } from "./amount.js";
import { stepsText } from "./steps.js";
import { paint } from "./terminal.js";

const MOST_MARGINS = 1000;
const HEADINGS = ["Count", "Unweighted", "Target", "Weighted"];

function headingOf({ variable, group, wave }: Margin): string {
  const within = [group, wave].filter((part) => part !== null).map(label);
  return within.length ? `${label(variable)} in ${within.join(", ")}` : label(variable);
}

function rowOf(margin: Margin): string[] {
  const { level, kind, count, unweighted, target, weighted } = marginOfRespondents(margin);
  const name = kind === "mean" ? "(mean)" : level === null ? "(missing)" : label(level);
  return [
    `  ${name}`,
    fixed(count),
    ...[unweighted, target, weighted].map((value) => (kind === "mean" ? amount(value) : fixedPercent(value))),
  ];
}

/** For each level, its count and its unweighted, target and weighted shares. */
export function marginsText(margins: readonly Margin[]): string {
  const rows = margins.slice(0, MOST_MARGINS).flatMap((margin, k) => {
    const heading = headingOf(margin);
    if (k === 0) return [[heading, ...HEADINGS], rowOf(margin)];
    return heading === headingOf(margins[k - 1]) ? [rowOf(margin)] : [[heading], rowOf(margin)];
  });
  const lines = alignColumns(rows).map((line, i) =>
    i === 0 || rows[i].length === 1 ? paint("bold", line) : line,
  );
  const hidden = margins.length - MOST_MARGINS;
  if (hidden > 0) lines.push(`and ${countOf(hidden, "more level")}, which --json lists`);
  return lines.join("\n");
}

function sumOf(weights: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < weights.length; i++) sum += weights[i];
  return sum;
}

/** The summary of a result: any steps, the margins, and then the cost of the weights and their range. */
export async function resultText(result: RakeResult): Promise<string> {
  const { summary, weights, margins } = result;
  const figures = summaryText(summary, weights.length, sumOf(weights) / summary.rows);
  return `\n${await stepsText(result)}${margins.length > 0 ? `${marginsText(margins)}\n\n` : ""}${figures}\n`;
}

/** The cost of the weights and their range, given the rows of the whole table and the mean weight. */
export function summaryText(summary: RakeResult["summary"], allRows: number, mean: number): string {
  const { rows, efficiency, effectiveSampleSize, designEffect, min, max } = summary.respondents ?? summary;
  const others = [
    ...(summary.rows > rows ? [`${fixed(summary.rows - rows)} with a base weight of 0`] : []),
    ...(allRows > summary.rows ? [`${fixed(allRows - summary.rows)} excluded, with weight 0`] : []),
  ];
  const relative =
    Math.abs(mean - 1) > 1e-6 ? ` (${amount(min / mean)} to ${amount(max / mean)} times the mean)` : "";
  const figures = [
    ["Rows", others.length > 0 ? `${fixed(rows)} (and ${others.join(", and ")})` : fixed(rows)],
    ["Efficiency", `${fixed(efficiency, 1)}%`],
    ["Effective sample size", fixed(effectiveSampleSize, effectiveSampleSize < 100 ? 1 : 0)],
    ["Design effect", fixed(designEffect, 2)],
    ["Weights", `${amount(min)} to ${amount(max)}${relative}`],
  ];
  return alignColumns(figures, 2).join("\n");
}
