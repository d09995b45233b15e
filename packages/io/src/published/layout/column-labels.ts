// The labels of a block's columns: the rows of its header, the lines of its title, and its sheet.
import type { Path } from "../facts.js";
import { cleanLabel, namesDimension, sexNamed } from "../label.js";
import type { PageBlock } from "./find-blocks.js";
import { type BlockAxis, pathOf } from "./row-labels.js";
import { pathsByInitial } from "./sex-initials.js";
import type { BlockColumns } from "./sort-columns.js";

/** Whether a row of a header is a name and a value, such as "Sex, Male", above the row that names the columns. */
function isSetting({ page, header }: PageBlock, row: number): boolean {
  const filled = page.filled(row);
  return filled.length === 2 && header.some((each) => each > row && page.filled(each)[0] === filled[0]);
}

/** Whether a blank row or a line of text comes between a setting and the rows that head the columns. */
function standsApart(block: PageBlock, row: number): boolean {
  const below = block.header.filter((each) => each > row);
  const next = below.findIndex((each) => !isSetting(block, each));
  return next >= 0 && block.page.rowNumber(below[next]) - block.page.rowNumber(row) > next + 1;
}

/** A row of a header over each column of figures. A blank repeats the label to its left, as a merged cell shows it. */
function headerTexts(block: PageBlock, row: number, { figures }: BlockColumns, lowest: boolean): string[] {
  const { page } = block;
  const own = figures.map((column) => page.text(row, column));
  // A setting holds for every figure, whichever column its value is in.
  const filled = page.filled(row);
  const isOfAll =
    (filled.length <= 2 && own.every((text) => text === "")) ||
    (isSetting(block, row) && filled[0] < figures[0] && standsApart(block, row));
  let last = isOfAll ? page.text(row, filled[filled.length - 1]) : "";
  if (lowest && filled.length > 2) return own;
  return own.map((text) => (last = text || last));
}

/** Whether a row of codes names each column once, as the row beside it does. Its codes are then other names for those. */
function areCodesOf(codes: readonly string[], names: readonly string[] | undefined): boolean {
  const isCode = (text: string): boolean => /^[A-Z][A-Z_]*\d[\w.]*$/.test(text) && text.length > 5;
  return (
    names !== undefined && !names.every(isCode) && codes.every(isCode) && new Set(codes).size === codes.length
  );
}

function headerAxes(block: PageBlock, columns: BlockColumns): BlockAxis[] {
  const { page, header } = block;
  const texts = header.map((row, k) => headerTexts(block, row, columns, k === header.length - 1));
  const codeRow = texts.findIndex((each, k) => areCodesOf(each, texts.at(k === 0 ? 1 : k - 1)));
  const namedRow = codeRow < 0 ? -1 : codeRow === 0 ? 1 : codeRow - 1;
  const isNamed = (row: number): boolean => isSetting(block, row) && standsApart(block, row);
  return header.flatMap((row, k): BlockAxis[] => {
    if (k === codeRow) return [];
    const first = page.filled(row)[0];
    const stub = first < columns.figures[0] ? cleanLabel(page.text(row, first)) : "";
    // The corner of the row that names the columns of labels is their title, and not this row's.
    const title = isSetting(block, row)
      ? stub
      : texts[k - 1]?.every((text) => text === texts[k - 1][0] && namesDimension(text))
        ? texts[k - 1][0]
        : "";
    const shortened = pathsByInitial(texts[k]);
    const paths = texts[k].map((text, j): Path => {
      const path = text === "" ? [] : (shortened.get(text) ?? pathOf(text));
      return k === namedRow
        ? path.map((label, n) => (n + 1 === path.length ? { ...label, aliases: [texts[codeRow][j]] } : label))
        : path;
    });
    const codes = Int32Array.from(paths.keys());
    // Blocks may differ in their settings, so those are matched by name and the other rows by their order.
    const key = isNamed(row)
      ? `setting ${stub}`
      : `header ${header.slice(0, k).filter((each) => !isNamed(each)).length}`;
    return [{ key, title, place: `row ${page.rowNumber(row)}`, codes, paths }];
  });
}

/** Whether a line is a label, such as "North Wales" or "Females", rather than a sentence or a numbered title. */
const isShort = (line: string): boolean => line.length < 30 && !/\d|[-:] /.test(line);

/**
 * The words in which a line differs from its counterparts in other blocks: "Females" in "Table 2: Females by age".
 * The number of the table is no such word.
 */
function ownWords(line: string, counterparts: readonly string[]): string {
  const split = (text: string): string[] =>
    text.replace(/^(table|tabelle|tableau|tabla) [\d.]+\W*/i, "").split(/[\s,;:]+/);
  const others = counterparts.map(split);
  const own = split(line).filter((word) => !others.every((each) => each.includes(word)));
  return own.length === 0 || isShort(line) ? line : own.join(" ");
}

/** The lines that describe a whole block, by their keys: its sheet's name, its titles from the lowest up, and a sex in its corner. */
function linesOf({ page, titles, header }: PageBlock, { labels }: BlockColumns): Map<string, string> {
  const lines = titles
    .toReversed()
    .map((row, k): [string, string] => [`title ${k}`, page.text(row, page.filled(row)[0])]);
  const corner = header.length > 0 && labels.includes(0) ? page.text(header[header.length - 1], 0) : "";
  if (sexNamed(corner)) lines.push(["corner", corner]);
  return new Map(page.sheet === undefined ? lines : [["sheet", page.sheet], ...lines]);
}

const MOST_COMPARED = 20;

/** The axes along the columns of each of a table's blocks. */
export function columnAxes(blocks: readonly PageBlock[], columns: readonly BlockColumns[]): BlockAxis[][] {
  const lines = blocks.map((block, b) => linesOf(block, columns[b]));
  const versions = new Map<string, Set<string>>();
  for (const [key, line] of lines.flatMap((each) => [...each]))
    versions.set(key, (versions.get(key) ?? new Set<string>()).add(line));
  const everywhere = new Set([...versions.keys()].filter((key) => lines.every((each) => each.has(key))));
  return blocks.map((block, b) => {
    const codes = new Int32Array(columns[b].figures.length);
    const described = [...lines[b]].map(([key, line]): BlockAxis => {
      const counterparts = [...(versions.get(key) ?? [])].slice(0, MOST_COMPARED);
      // A title that every block shares can be picked, but tells no figure from another.
      const label = {
        text:
          counterparts.length > 1 || (isShort(line) && !everywhere.has(key))
            ? cleanLabel(ownWords(line, counterparts))
            : "",
        aliases: [line],
      };
      return {
        key,
        title: "",
        place: key === "sheet" ? "the sheets" : "the titles",
        codes,
        paths: [[label]],
      };
    });
    return [...described, ...headerAxes(block, columns[b])];
  });
}
