// The targets of a cross, as a grid on the page and as cells from a spreadsheet.
import { looseName, readRange } from "@w/core/internal";
import { isNumber } from "./numbers.js";
import { type Pasted, isTotal, transposed } from "./paste.js";

/** A cross laid out with one part across, and every combination of the others down. */
interface CrossLayout {
  readonly across: readonly string[];
  readonly down: readonly string[];
  /** The level in each row and column. */
  readonly levels: readonly (readonly string[])[];
}

/** A figure, with the names that stood beside and above it. */
export interface NamedFigure {
  readonly names: readonly string[];
  readonly text: string;
}

/** The part with the fewest levels goes across, since the editor is narrow. */
export function layOut(axes: readonly (readonly string[])[]): CrossLayout {
  const at = axes.findLastIndex(({ length }) => axes.every((other) => length <= other.length));
  const down = axes
    .filter((_, k) => k !== at)
    .reduce<string[][]>((heads, axis) => heads.flatMap((head) => axis.map((name) => [...head, name])), [[]]);
  return {
    across: axes[at],
    down: down.map((names) => names.join(", ")),
    levels: down.map((names) => axes[at].map((name) => names.toSpliced(at, 0, name).join("|"))),
  };
}

/** What two spellings of a level have in common: "18 to 34" is "18-34". */
export function levelKey(name: string): string {
  const range = readRange(name);
  return range ? `${range.from} ${range.below}` : looseName(name);
}

/** Cells as a table with a row for each figure. A name left blank is the one above it. */
function asRows(cells: readonly string[][]): NamedFigure[] {
  let above: string[] = [];
  return cells.flatMap((line) => {
    above = line.slice(0, -1).map((name, k) => name || (above.at(k) ?? ""));
    return isNumber(line[line.length - 1]) ? { names: above, text: line[line.length - 1] } : [];
  });
}

/** Cells as a grid under a row of names, with `side` columns of names at its left. */
function asGrid([head, ...lines]: readonly string[][], side: number): NamedFigure[] {
  // Text that is copied from a page may lack the empty corner.
  const names = head.at(-1) === "" ? ["", ...head] : head;
  return asRows(lines.map((line) => [...line.slice(0, side), "0"])).flatMap((row, k) =>
    lines[k].slice(side).map((text, j) => ({ names: [...row.names, names[side + j]], text })),
  );
}

/** Each way to read cells as figures with so many names apiece, without totals. */
export function readingsOfCells(cells: readonly string[][], parts: number): NamedFigure[][] {
  const width = cells.at(0)?.length ?? 0;
  const readings = [
    ...(width === parts + 1 ? [asRows(cells)] : []),
    ...(width > parts && cells.length > 1 ? [asGrid(cells, parts - 1)] : []),
  ];
  return readings
    .map((figures) => figures.filter(({ names, text }) => text !== "" && !names.some(isTotal)))
    .filter((figures) => figures.length > 0 && figures.every(({ text }) => isNumber(text)));
}

/** The level of a cross that some names stand for, in whatever order they come. */
function levelNamed(
  keys: readonly ReadonlyMap<string, string>[],
  names: readonly string[],
): string | undefined {
  const left = names.map(levelKey);
  const pieces = keys.map((axis) => {
    const at = left.findIndex((key) => axis.has(key));
    return at < 0 ? undefined : axis.get(left.splice(at, 1)[0]);
  });
  return pieces.includes(undefined) ? undefined : pieces.join("|");
}

function byNames(figures: readonly NamedFigure[], axes: readonly (readonly string[])[]): Pasted | undefined {
  const keys = axes.map((axis) => new Map(axis.map((name) => [levelKey(name), name])));
  const levels = figures.map(({ names }) => levelNamed(keys, names));
  if (levels.every((level) => level === undefined)) return undefined;
  const lost = figures.find((_, k) => levels[k] === undefined);
  if (lost) return { kind: "refused", reason: `This grid has no box for “${lost.names.join(", ")}”.` };
  const twice = figures.find((_, k) => levels.indexOf(levels[k]) < k);
  if (twice) return { kind: "refused", reason: `You pasted two figures for “${twice.names.join(", ")}”.` };
  return { kind: "texts", texts: new Map(figures.map(({ text }, k) => [levels[k] ?? "", text])) };
}

/** Reads cells pasted into a grid's box: a grid with names either way up, a row for each figure, or figures alone. */
export function readGridPaste(
  cells: readonly string[][],
  axes: readonly (readonly string[])[],
  [row, column]: readonly [number, number],
): Pasted {
  const { levels } = layOut(axes);
  const fitsAsFigures = row + cells.length <= levels.length && column + cells[0].length <= levels[0].length;
  const areFigures = cells.flat().every((cell) => cell === "" || isNumber(cell));
  if (areFigures && fitsAsFigures) {
    const texts = cells.flatMap((line, i) =>
      line.map((text, j) => [levels[row + i][column + j], text] as const),
    );
    return { kind: "texts", texts: new Map(texts) };
  }
  const named = [cells, transposed(cells)]
    .flatMap((each) => readingsOfCells(each, axes.length))
    .flatMap((figures) => byNames(figures, axes) ?? []);
  const reason = areFigures
    ? "Those figures do not fit from that box, so copy the names with them."
    : "None of the pasted names is a level of this grid.";
  return named.find(({ kind }) => kind === "texts") ?? named.at(0) ?? { kind: "refused", reason };
}
