import { fixed, fixedPercent, listOf, printable } from "@w/core/internal";
import type { ChoiceComparison, ComparedChoice } from "@w/estimate";
import type { TextTable } from "./tables.js";

type ComparedFigure = ComparedChoice["figures"][number];

/** The figures as weighted, the largest first. */
export function leadingFigures({ rows }: ChoiceComparison): ComparedFigure[] {
  const figures = rows.find(({ kind }) => kind === "weighted")?.figures ?? [];
  return figures.toSorted((a, b) => b.estimate - a.estimate);
}

export function figureOf({ figures }: ComparedChoice, level: string | null): ComparedFigure | undefined {
  return figures.find((figure) => figure.level === level);
}

/** Writes an estimate with its margin of error. A mean has the decimals that show the widest margin to three digits. */
function figureWriter({ statistic, rows }: ChoiceComparison): (figure: ComparedFigure) => string {
  if (statistic === "shares")
    return ({ estimate, marginOfError }) => `${fixedPercent(estimate)} ± ${fixed(100 * marginOfError, 1)}`;
  const widest = Math.max(
    ...rows.flatMap(({ figures }) => figures.map(({ marginOfError }) => marginOfError)),
  );
  const decimals = Math.min(Math.max(2 - Math.floor(Math.log10(widest || 1)), 0), 20);
  return ({ estimate, marginOfError }) => `${fixed(estimate, decimals)} ± ${fixed(marginOfError, decimals)}`;
}

/** A row for each way of weighting, and a column for each of the largest levels, up to `most`. */
export function comparisonTable(comparison: ChoiceComparison, most: number): TextTable {
  const levels = leadingFigures(comparison)
    .slice(0, most)
    .map(({ level }) => level);
  const write = figureWriter(comparison);
  return {
    head: ["Weighting", ...levels.map((level) => printable(level ?? "Mean")), "Effective size"],
    labels: 1,
    rows: comparison.rows.map((row) => ({
      cells: [
        printable(row.label),
        ...levels.map((level) => figureOf(row, level)).map((figure) => (figure ? write(figure) : "–")),
        fixed(row.effectiveSampleSize),
      ],
    })),
  };
}

/** How to read that table. */
export function comparisonCaption(comparison: ChoiceComparison, most: number): string {
  const { statistic, rows } = comparison;
  const { length } = leadingFigures(comparison);
  const rough = rows
    .filter(({ issues }) => issues.some(({ issueType }) => issueType === "replicate-missed-targets"))
    .map(({ label }) => `“${printable(label)}”`);
  return [
    "Each row changes one thing in the weighting.",
    `The margins of error are for 95% confidence${statistic === "shares" ? ", in percentage points" : ""}. They measure chance, and not any bias that a weighting leaves.`,
    ...(rough.length > 0
      ? [`For ${listOf(rough)} they are rough, as some replicates could not be weighted in the same way.`]
      : []),
    ...(length > most
      ? [`Shown: the largest ${most === 1 ? "" : `${most} `}of ${fixed(length)} levels.`]
      : []),
    ...(rows.some(({ figures }) => figures.length === 0)
      ? ["A dash means that the sample cannot be weighted that way."]
      : []),
  ].join(" ");
}
