import type { BannerCell, BannerColumn } from "@w/core";
import { criticalT, twoSidedTail, FIXED } from "@w/core/internal";
import type { Banner } from "./banner.js";
import type { LineFigures, TableFigures } from "./book-figures.js";
import type { TablesRequest } from "./request.js";

/** With so many degrees of freedom, Student's t is the normal distribution to six digits. */
const NORMAL = 1e7;
/** Figures that the targets fix differ only by the solver's tolerance if they are nearer than this many standard deviations. */
const SAME = 1e-6;

/** One line of a table, whose pairs are to be tested. */
interface TableLine extends LineFigures {
  readonly table: TableFigures;
  readonly isMean: boolean;
}

/** Whether the figures of a pair, given by its index, differ. */
type PairTest = (line: TableLine, pair: number) => boolean;

/** The variance that a column's figure would have in a simple random sample. */
function simpleVariance({ spreads, table }: TableLine, column: number): number {
  return spreads[column] / Math.max(1, table.columns[column].n - 1);
}

/** The t-test that `difference` makes. */
function designTest({ columns, pairs }: Banner, confidence: number): PairTest {
  const z = criticalT(confidence, NORMAL);
  return (line, pair) => {
    const { a, b } = pairs[pair];
    const { estimates, spreads, variances, table } = line;
    const [gap, variance] = [Math.abs(estimates[a] - estimates[b]), variances[columns.length + pair]];
    // Without sampling error either the targets fix the figures, or all of a base agree and nothing can be said.
    if (
      spreads[a] + spreads[b] === 0 ||
      variance < FIXED * (simpleVariance(line, a) + simpleVariance(line, b))
    )
      return spreads[a] > 0 && spreads[b] > 0 && gap > SAME * Math.sqrt(spreads[a] + spreads[b]);
    const t = gap / Math.sqrt(variance);
    return t > z && twoSidedTail(t, table.degreesOfFreedom[pair]) < 1 - confidence;
  };
}

/** The z-test of two independent simple random samples of the effective sizes, with their variance pooled. */
function effectiveBaseTest({ pairs }: Banner, confidence: number): PairTest {
  const z = criticalT(confidence, NORMAL);
  return ({ estimates, spreads, table, isMean }, pair) => {
    const { a, b } = pairs[pair];
    const [sizeA, sizeB] = [table.columns[a].effectiveBase, table.columns[b].effectiveBase];
    const share = (sizeA * estimates[a] + sizeB * estimates[b]) / (sizeA + sizeB);
    const pooled = isMean
      ? (sizeA * spreads[a] + sizeB * spreads[b]) / (sizeA + sizeB - 2)
      : share * (1 - share);
    return (
      pooled > 0 && Math.abs(estimates[a] - estimates[b]) > z * Math.sqrt(pooled * (1 / sizeA + 1 / sizeB))
    );
  };
}

/** Gives the function that turns a line's figures into cells, with their letters. */
export function cellMaker(
  banner: Banner,
  { test, confidence }: TablesRequest,
): (line: TableLine, columns: readonly BannerColumn[]) => BannerCell[] {
  const differ = (test === "design" ? designTest : effectiveBaseTest)(banner, confidence);
  return (line, columns) => {
    const { estimates, spreads, variances } = line;
    const cells = estimates.map((estimate, column) => {
      const isFixed = spreads[column] === 0 || variances[column] < FIXED * simpleVariance(line, column);
      const standardError = columns[column].n === 0 ? NaN : isFixed ? 0 : Math.sqrt(variances[column]);
      return { estimate, standardError, above: new Array<string>() };
    });
    banner.pairs.forEach(({ a, b }, pair) => {
      if (columns[a].untested || columns[b].untested || !differ(line, pair)) return;
      const [higher, lower] = estimates[a] > estimates[b] ? [a, b] : [b, a];
      cells[higher].above.push(columns[lower].letter ?? "");
    });
    return cells;
  };
}
