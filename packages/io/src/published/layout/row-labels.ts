// The labels of a block's rows: one axis for each column of them, and the outline that indents and headings make.
import { cellText } from "../../grid/grid.js";
import { columnLetters } from "../../xlsx/references.js";
import type { Axis, Label, Path } from "../facts.js";
import { cleanLabel } from "../label.js";
import { namesPlaces, unitIn } from "../subject.js";
import { AGE, SEX, TOTAL, mentions, yearIn } from "../words.js";
import { BLANK, TEXT, kindOf, readingsOfFigure } from "./cell-kind.js";
import type { PageBlock } from "./find-blocks.js";
import { type BlockColumns, titleOf } from "./sort-columns.js";

/** An axis within one block. Axes with the same key in different blocks are one. */
export interface BlockAxis extends Omit<Axis, "along"> {
  readonly key: string;
}

/** A column's distinct texts, in order of appearance and with their indents. */
interface DistinctTexts {
  readonly column: number;
  readonly codes: Int32Array;
  readonly texts: readonly string[];
}

/** A text as a path, split where it joins several labels: "Male!!0 to 4", or "Sex: Male; Age: 0 to 4". */
export function pathOf(text: string, aliases?: readonly string[]): Path {
  const settings = text.split("; ").map((part) => /^[^:]+: (.+)$/.exec(part)?.[1]);
  const isSettings = settings.length > 1 && settings.every((value) => value !== undefined);
  const parts = (isSettings ? settings : text.split("!!")).map(cleanLabel);
  return parts.map((part) => ({ text: part, aliases: parts.length === 1 ? aliases : undefined }));
}

/** Whether a block's last row has a total that no other row has, which is then of all groups and not of the last. */
function endsInGrandTotal({ page, rows }: PageBlock, column: number, labels: readonly number[]): boolean {
  const last = rows[rows.length - 1];
  const isLoneTotal = (each: number): boolean =>
    mentions(page.text(last, each), TOTAL) &&
    rows.every((row) => row === last || page.cell(row, each) !== page.cell(last, each));
  return labels.some((each) => each > column && isLoneTotal(each));
}

/** A blank repeats the label above if the column starts with one and has many, and the row has labels only further right. */
function textsOf(block: PageBlock, column: number, labels: readonly number[]): DistinctTexts {
  const { page, rows } = block;
  const { codes: cellCodes, cells } = page.columns[column];
  const known = new Map<string, number>();
  const recoded = new Int32Array(cells.length).fill(-1);
  const codes = new Int32Array(rows.length);
  const blanks = rows.reduce((count, row) => count + Number(page.kind(row, column) === BLANK), 0);
  const fillsDown = page.kind(rows[0], column) !== BLANK && 3 * blanks >= rows.length;
  const end = fillsDown && endsInGrandTotal(block, column, labels) ? rows.length - 1 : rows.length;
  const startsLater = (row: number): boolean =>
    (labels.find((each) => page.kind(row, each) !== BLANK) ?? 0) > column;
  rows.forEach((row, k) => {
    const cell = cellCodes[row];
    if (fillsDown && k < end && page.kind(row, column) === BLANK && startsLater(row)) {
      codes[k] = codes[k - 1];
      return;
    }
    if (recoded[cell] < 0) {
      const text = cellText(cells[cell]).trimEnd();
      if (!known.has(text)) known.set(text, known.size);
      recoded[cell] = known.get(text) ?? 0;
    }
    codes[k] = recoded[cell];
  });
  return { column, codes, texts: [...known.keys()] };
}

const indentOf = (text: string): number => /^[\s.]*/.exec(text)?.[0].length ?? 0;

/**
 * In a lone column with no indents, a label that is rarer than those after it is their parent, as "Male" is
 * of the ages that come again under "Female". The depth of each text is then how often it occurs.
 */
function depthsByRepeats(
  { page, rows }: PageBlock,
  { codes, texts }: DistinctTexts,
  figure: number,
): number[] | undefined {
  const counts = texts.map(() => 0);
  for (const code of codes) counts[code]++;
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  const size = (k: number): number => {
    const readings = readingsOfFigure(page.cell(rows[k], figure));
    return Math.max(readings["."] ?? 0, readings[","] ?? 0);
  };
  const holdsNext = (code: number, k: number): boolean =>
    k + 1 === codes.length || counts[code] >= counts[codes[k + 1]] || size(k) >= size(k + 1);
  return counts[codes[0]] < most && codes.every(holdsNext) ? counts : undefined;
}

/** Gives each row the labels of its parents: the headings above it, and the rows that are less deep. */
function outline(
  block: PageBlock,
  own: DistinctTexts | undefined,
  depths: readonly number[],
): Pick<BlockAxis, "codes" | "paths"> {
  const { page, rows, headings } = block;
  const stack: { depth: number; path: Path; code: number }[] = [];
  const paths: Path[] = [[]];
  const known = new Map<string, number>();
  function enter(depth: number, text: string, heading: boolean): number {
    while (stack.length > 0 && stack[stack.length - 1].depth >= depth) stack.pop();
    const parent = stack.at(-1) ?? { path: [], code: 0 };
    const key = `${parent.code} ${heading} ${text.trim()}`;
    const code = known.get(key) ?? paths.length;
    if (code === paths.length) {
      known.set(key, code);
      paths.push([...parent.path, ...pathOf(text).map((label): Label => ({ ...label, heading }))]);
    }
    stack.push({ depth, path: paths[code], code });
    return code;
  }
  const codes = Int32Array.from(rows, (row, k) => {
    const depth = own ? depths[own.codes[k]] : 0;
    const lines = (headings.get(row) ?? []).map((each) => cellText(page.cell(each, page.filled(each)[0])));
    lines.forEach((line, n) => {
      const below = n + 1 < lines.length ? indentOf(lines[n + 1]) : depth;
      // A heading that is level with its rows lasts until the next, and two in a row replace the last two.
      enter(
        indentOf(line) < below ? indentOf(line) : indentOf(line) - 0.5 - (lines.length - n) / 1000,
        line,
        true,
      );
    });
    return own ? enter(depth, own.texts[own.codes[k]], false) : (stack.at(-1)?.code ?? 0);
  });
  return { codes, paths };
}

/** Whether two columns say the same thing, as a code and its name do. Codes follow the order of appearance. */
function areTwins(block: PageBlock, a: DistinctTexts, b: DistinctTexts): boolean {
  if (a.texts.length !== b.texts.length || a.codes.some((code, k) => code !== b.codes[k])) return false;
  // In a small table, a date, a unit or a place may go with just one age or sex by chance.
  const isDated = ({ texts }: DistinctTexts): boolean => texts.every((text) => yearIn(text) !== undefined);
  const isOfUnits = ({ texts }: DistinctTexts): boolean =>
    texts.every((text) => unitIn(text) !== undefined) && texts.some((text) => unitIn(text));
  const titles = [a, b].map(({ column }) => titleOf(block, column));
  return (
    isDated(a) === isDated(b) &&
    isOfUnits(a) === isOfUnits(b) &&
    !(titles.some(namesPlaces) && titles.some((title) => mentions(title, AGE, SEX)))
  );
}

/** How much a column looks like names rather than codes. */
function wordiness({ texts }: DistinctTexts): number {
  const text = texts.slice(0, 50).join("");
  return 10 * text.replace(/\P{Ll}/gu, "").length + text.replace(/\d/g, "").length;
}

/** The depth of each of a column's texts, if it is an outline. Numbers may be padded to line up, which is no indent. */
function depthsOf(block: PageBlock, own: DistinctTexts, lone: boolean, figure: number): number[] | undefined {
  const indents = own.texts.map(indentOf);
  const ofWords = indents.filter((_, k) => kindOf(own.texts[k]) === TEXT);
  if (new Set(ofWords).size > 1) return indents;
  if (!lone) return undefined;
  return block.headings.size > 0 ? indents.fill(ofWords.at(0) ?? 0) : depthsByRepeats(block, own, figure);
}

export function rowAxes(block: PageBlock, { labels, figures }: BlockColumns): BlockAxis[] {
  const { headings } = block;
  const columns = labels.map((column) => textsOf(block, column, labels));
  const groups: DistinctTexts[][] = [];
  for (const each of columns) {
    const last = groups.at(-1);
    if (last && each.texts.length > 1 && areTwins(block, last[0], each)) last.push(each);
    else groups.push([each]);
  }
  const axes = groups.map((twins, g): BlockAxis => {
    const [named, ...others] = twins.toReversed().sort((a, b) => wordiness(b) - wordiness(a));
    const { column, codes, texts } = named;
    const where = {
      key: `column ${g}`,
      title: titleOf(block, column),
      otherTitles: others.map((twin) => titleOf(block, twin.column)),
      place: `column ${columnLetters(column)}`,
    };
    const lone = groups.length === 1;
    const depths = depthsOf(block, named, lone, figures[0]);
    if (depths)
      return { ...where, ...outline(lone ? block : { ...block, headings: new Map() }, named, depths) };
    return {
      ...where,
      codes,
      paths: texts.map((text, k) =>
        pathOf(
          text,
          others.map((twin) => cleanLabel(twin.texts[k])),
        ),
      ),
    };
  });
  if (groups.length === 1 || headings.size === 0) return axes;
  return [...axes, { key: "headings", title: "", place: "the headings", ...outline(block, undefined, []) }];
}
