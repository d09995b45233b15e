import { fixed, fixedPercent, kishSize, printable } from "@w/core/internal";
import type { Findings } from "../findings/findings.js";
import type { LevelMargin, VariableMargins } from "../findings/margins.js";
import { significant } from "./figures.js";

/** A table ready to show. Its first `labels` columns hold names, and the rest figures. */
export interface TextTable {
  readonly head: readonly string[];
  readonly labels: number;
  readonly rows: readonly { readonly cells: readonly string[]; readonly missed?: boolean }[];
}

/** With more variables than this, a cell's answers share one column. */
const MOST_ANSWER_COLUMNS = 5;

/** A variable's table, or the part of it that holds `levels`. */
export function marginTable(
  variable: VariableMargins,
  levels: readonly LevelMargin[] = variable.levels,
): TextTable {
  const decimals = variable.levels.some(({ target }) => target > 0 && target < 0.01) ? 2 : 1;
  const show = (value: number): string =>
    variable.kind === "mean" ? significant(value) : fixedPercent(value, decimals);
  return {
    head: [variable.kind === "mean" ? "Figure" : "Level", "Count", "Unweighted", "Target", "Weighted"],
    labels: 1,
    rows: levels.map(({ label, count, unweighted, target, weighted }) => {
      // A target on the edge of rounding must not seem missed by the solver's last digits.
      const isMet = Math.abs(weighted - target) <= 1e-7 * Math.max(1, Math.abs(target));
      const [wanted, reached] = [show(target), show(isMet ? target : weighted)];
      return {
        cells: [printable(label), fixed(count), show(unweighted), wanted, reached],
        missed: wanted !== reached,
      };
    }),
  };
}

export function segmentTable({ segments, summary, zeroBase }: Findings): TextTable {
  return {
    head: [
      "Segment",
      "Count",
      "Share of weight",
      "Effective sample",
      "Efficiency",
      "Least weight",
      "Greatest weight",
    ],
    labels: 1,
    rows: segments.map(({ name, rows, sum, squares, min, max }) => {
      const effective = kishSize(sum, squares);
      const figures = [
        fixedPercent(sum / (summary.rows + zeroBase)),
        fixed(effective),
        fixedPercent(effective / rows),
      ];
      return { cells: [printable(name), fixed(rows), ...figures, fixed(min, 2), fixed(max, 2)] };
    }),
  };
}

export function heaviestTable({
  heaviest: { variables, cells },
  segments,
  summary,
  zeroBase,
}: Findings): TextTable {
  const isWide = variables.length > MOST_ANSWER_COLUMNS;
  const names = [...(segments.length > 0 ? ["Segment"] : []), ...(isWide ? ["Answers"] : variables)];
  return {
    head: [...names.map(printable), "Weight", "Count", "Share of weight"],
    labels: names.length,
    rows: cells.map(({ segment, levels, rows, weight }) => {
      const answers = isWide
        ? [levels.flatMap((level, v) => (level === null ? [] : `${variables[v]}: ${level}`)).join("; ")]
        : levels.map((level) => level ?? "–");
      const figures = [
        fixed(weight, 2),
        fixed(rows),
        fixedPercent((rows * weight) / (summary.rows + zeroBase), 2),
      ];
      return { cells: [...[...(segment === null ? [] : [segment]), ...answers].map(printable), ...figures] };
    }),
  };
}
