import { cleanLabel, namesDimension, readLabel } from "../label.js";
import { REMARK, wordsOf, yearIn } from "../words.js";
import { BLANK, NO_FIGURE, NUMBER, TEXT } from "./cell-kind.js";
import type { PageBlock } from "./find-blocks.js";

/** Which of a block's columns hold labels, and which figures. The others are empty, or hold flags and notes. */
export interface BlockColumns {
  readonly labels: readonly number[];
  readonly figures: readonly number[];
}

const SAMPLE_ROWS = 2000;
const THE_VALUE = /^(obs )?(value|valeur|wert|valor|valore|indhold)$/;

/** The text above a column that names it: the lowest in the header. */
export function titleOf({ page, header }: PageBlock, column: number): string {
  return cleanLabel(header.map((row) => page.text(row, column)).findLast(Boolean) ?? "");
}

interface ColumnContent {
  readonly column: number;
  readonly title: string;
  readonly holds: "nothing" | "labels" | "numbers";
}

function profileOf(block: PageBlock, sample: readonly number[], column: number): ColumnContent {
  const { page } = block;
  const title = wordsOf(titleOf(block, column)).join(" ");
  const having = (kind: number): number[] => sample.filter((row) => page.kind(row, column) === kind);
  const [texts, numbers] = [having(TEXT), having(NUMBER)];
  const profile = (holds: ColumnContent["holds"]): ColumnContent => ({ column, title, holds });
  if (REMARK.test(title)) return profile("nothing");
  if (having(BLANK).length === sample.length && block.rows.every((row) => page.kind(row, column) === BLANK))
    return profile("nothing");
  // The first column holds labels, unless it is headed as one of a sex or a band.
  const { sex, range } = readLabel(titleOf(block, column));
  const isStub = column === 0 && sex === undefined && (range === undefined || range.low === range.high);
  if (texts.length > numbers.length + having(NO_FIGURE).length || isStub) return profile("labels");
  // Ages and years are numbers too, but a header, an open band or their size gives them away.
  const isYear = (row: number): boolean => yearIn(page.text(row, column)) === page.text(row, column);
  const named =
    namesDimension(titleOf(block, column)) ||
    texts.some((row) => page.text(row, column).length > 2 && readLabel(page.text(row, column)).rest === "") ||
    (numbers.length > (title === "" ? 0 : 3) &&
      numbers.every(isYear) &&
      (title === "" || 2 * new Set(numbers.map((row) => page.cell(row, column))).size <= numbers.length));
  return profile(named ? "labels" : "numbers");
}

export function sortColumns(block: PageBlock): BlockColumns {
  const { page, rows } = block;
  // The step is odd, so that it does not fall in with the sexes, which alternate.
  const step = Math.floor(rows.length / SAMPLE_ROWS) | 1;
  const sample = rows.filter((_, k) => k % step === 0);
  const profiles = page.columns.map((_, column) => profileOf(block, sample, column));
  const numeric = profiles.filter(({ holds }) => holds === "numbers");
  const lastNumeric = numeric.at(-1)?.column ?? 0;
  // Flags stand to the right of a figure, and are short or seldom there.
  const isFlags = ({ column, holds }: ColumnContent): boolean =>
    holds === "labels" &&
    column > (numeric.at(0)?.column ?? Infinity) &&
    !namesDimension(titleOf(block, column)) &&
    sample.some((row) => page.kind(row, column) === BLANK) &&
    (column > lastNumeric || sample.every((row) => page.text(row, column).length <= 3));
  const labels = profiles.filter((each) => each.holds === "labels" && !isFlags(each));
  const named = numeric.filter(({ title }) => THE_VALUE.test(title));
  // Numbers that come before a column of labels are codes.
  const lastLabel = labels.findLast(({ column }) => column < lastNumeric)?.column ?? -1;
  const isCount = ({ column, title }: ColumnContent): boolean =>
    column > lastLabel || (title !== "" && readLabel(titleOf(block, column)).rest === "");
  const figures = named.length === 1 && block.header.length === 1 ? named : numeric.filter(isCount);
  const codes = numeric.filter((each) => !figures.includes(each) && each.column < figures[0].column);
  return {
    labels: [...labels, ...codes].map(({ column }) => column).sort((a, b) => a - b),
    figures: figures.map(({ column }) => column),
  };
}
