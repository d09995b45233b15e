import { printable } from "@w/core/internal";
import { eastAsianWidth } from "get-east-asian-width";

const WIDEST_LABEL = 40;

/** The cells that text takes in a terminal. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, ""))
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  return width;
}

/** A user's text made safe to show. A long one loses its middle, since levels often differ only at the end. */
export function label(text: string): string {
  const characters = Array.from(printable(text));
  if (characters.length <= WIDEST_LABEL) return characters.join("");
  return `${characters.slice(0, WIDEST_LABEL - 16).join("")}…${characters.slice(-15).join("")}`;
}

/** Rows as lines of aligned columns: the first `left` of them to the left, and the rest to the right. */
export function alignColumns(rows: readonly (readonly string[])[], left: number = 1): string[] {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, j) => (widths[j] = Math.max(widths.at(j) ?? 0, widthOf(cell))));
  const padded = (cell: string, j: number): string => {
    const padding = " ".repeat(widths[j] - widthOf(cell));
    return j < left ? cell + padding : padding + cell;
  };
  return rows.map((row) => row.map(padded).join("  ").trimEnd());
}
