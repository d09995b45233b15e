import { columnFor } from "./column-for.js";
import { namesDimension, readLabel } from "./label.js";
import { NUMBER } from "./layout/cell-kind.js";
import type { Page } from "./layout/page.js";
import type { Request } from "./request.js";
import { COUNT, mentions, yearIn } from "./words.js";

const WEIGHT = /weight|gewicht|wgt|wt$|^wt|^(poids|peso|pw|w)$/i;
const HEADER_ROWS = 20;

/** Whether a column's values come about equally often, as the labels of a published table do. */
function isBalanced(page: Page, header: number, column: number): boolean {
  const { codes, cells } = page.columns[column];
  const counts = new Int32Array(cells.length);
  for (let row = header + 1; row < page.height; row++) counts[codes[row]]++;
  const tally = new Map<number, number>();
  for (const count of counts) if (count > 0) tally.set(count, (tally.get(count) ?? 0) + count);
  const [usual, rows] = [...tally].reduce((a, b) => (b[1] > a[1] ? b : a), [0, 0]);
  return rows > usual && rows >= 0.8 * (page.height - header - 1);
}

/**
 * Tells microdata from a published table: it has a column for each wanted variable, no column that is headed
 * as a count, and answers that come unevenly. Returns the columns that may be its weights.
 */
export function looksLikeMicrodata(
  pages: readonly Page[],
  { variables }: Request,
): { weights: string[] } | undefined {
  for (const page of pages) {
    for (let header = 0; header < Math.min(HEADER_ROWS, page.height - 1); header++) {
      const names = page.columns.map((_, column) => page.text(header, column));
      const wanted = variables.map(({ name }) => names.indexOf(columnFor(name, names) ?? "\0"));
      if (
        wanted.includes(-1) ||
        (page.width > 1 && page.filled(header).length < 2) ||
        wanted.some((column) => names[column].length > 40)
      )
        continue;
      const sample = Array.from({ length: Math.min(50, page.height - header - 1) }, (_, k) => header + 1 + k);
      const numeric = names.filter(
        (name, column) =>
          !wanted.includes(column) &&
          !namesDimension(name) &&
          sample.some((row) => page.kind(row, column) === NUMBER),
      );
      const isFigures = (name: string): boolean => {
        const { rest, sex, range } = readLabel(name);
        return (
          rest === "" ||
          sex !== undefined ||
          range !== undefined ||
          yearIn(name) !== undefined ||
          mentions(name, COUNT)
        );
      };
      const weights = numeric.filter((name) => WEIGHT.test(name));
      const published = weights.length === 0 && numeric.some(isFigures);
      if (published || (numeric.length > 0 && wanted.every((column) => isBalanced(page, header, column))))
        return undefined;
      // Where one column of numbers stands out, it may be the counts under a name that we do not know.
      return { weights: weights.length === 0 && numeric.length === 1 ? numeric : weights };
    }
  }
  return undefined;
}
