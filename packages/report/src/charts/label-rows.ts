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

/** Roughly how many ems a letter takes. A report is drawn where no text can be measured. */
function widthOf(letter: string): number {
  if (/^[MW%@mw\u2E80-\u{10FFFF}]/u.test(letter)) return 1;
  return /^[ !'(),./:;I[\]fijlrt|-]/.test(letter) ? 0.34 : /^\p{Lu}/u.test(letter) ? 0.68 : 0.6;
}

/** A label that fits so many ems. It loses its middle, since levels often differ only at one end. */
export function shortened(label: string, ems: number): string {
  const letters = label.match(/\P{M}\p{M}*/gu) ?? [];
  const countWithin = (list: readonly string[], room: number): number =>
    list.findIndex((letter) => (room -= widthOf(letter)) < 0);
  if (countWithin(letters, ems) < 0) return label;
  const [head, tail] = [letters, [...letters].reverse()].map((list) => countWithin(list, (ems - 1) / 2));
  return `${letters.slice(0, head).join("")}…${letters.slice(letters.length - tail).join("")}`;
}
