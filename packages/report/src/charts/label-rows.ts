/** The heights of a row and of each further line in it, in a chart and in the table beside it, so that the two line up. */
export const ROW = 26;
const LINE = 17;
const MOST_LINES = 3;

/** How many lines of text each row needs room for. */
export function linesFor(rows: readonly { readonly label: string }[], charactersALine: number): number {
  const longest = rows.reduce((most, { label }) => Math.max(most, label.length), 1);
  return Math.min(MOST_LINES, Math.ceil(longest / charactersALine));
}

export function heightOfRow(lines: number): number {
  return ROW + LINE * (lines - 1);
}

/** Long labels go above their dots, where they have the chart's whole width. */
export const LABELS_ABOVE = {
  textAnchor: "start",
  tickPadding: 0,
  dx: -8,
  dy: -14,
  textStroke: "var(--surface)",
} as const;
