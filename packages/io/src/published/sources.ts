import type { Issue } from "@w/core";
import { countOf, figure, issue, listOf, quote } from "@w/core/internal";
import { columnLetters } from "../xlsx/references.js";
import type { CellAddress } from "./facts.js";
import { readLabel } from "./label.js";
import type { Pages } from "./layout/read-pages.js";

/** A figure that went into a target. */
export interface SourceCell {
  readonly sheet?: string;
  /** Counted from 1. It is the line of a text file, and the place in the list of a JSON-stat file's values. */
  readonly row: number;
  /** Counted from 1. */
  readonly column: number;
  /** Every label that applies to it. */
  readonly labels: readonly string[];
  readonly value: number;
  /** How much of it was taken: 1, -1 where it was subtracted, or the part of a band that was split. */
  readonly factor: number;
}

/** A target, and the cells that it was summed from. A target from microdata has none. */
export interface TargetSource {
  /** The variable, or those of a cross joined by "|". */
  readonly variable: string;
  readonly level: string;
  readonly value: number;
  readonly cells: readonly SourceCell[];
}

const MOST_RUNS = 8;

/** Numbers as runs with an even step: 3, 4, 5, 9 is [3, 5, 1] and [9, 9, 1]. A step above 1 takes four to show. */
function runsOf(numbers: readonly number[]): [first: number, last: number, step: number][] {
  const sorted = [...new Set(numbers)].sort((a, b) => a - b);
  const runs: [number, number, number][] = [];
  for (let start = 0; start < sorted.length;) {
    const step = (sorted.at(start + 1) ?? NaN) - sorted[start];
    let end = start;
    while (sorted[end + 1] - sorted[end] === step) end++;
    if (step > 1 && end - start < 3) end = start;
    runs.push([sorted[start], sorted[end], end > start ? step : 1]);
    start = end + 1;
  }
  return runs;
}

function runsText(
  noun: string,
  numbers: readonly number[],
  name: (number: number) => string = String,
): string {
  const runs = runsOf(numbers).map(([first, last, step]) =>
    first === last ? name(first) : `${name(first)} to ${name(last)}${step > 1 ? ` in steps of ${step}` : ""}`,
  );
  return `${noun}${new Set(numbers).size > 1 ? "s" : ""} ${listOf(runs, MOST_RUNS)}`;
}

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items)
    (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item)))?.push(item);
  return [...groups.values()];
}

/** Where some cells are: "lines 5 to 7 of columns C to D". */
export function cellsText(cells: readonly CellAddress[], unit: Pages["unit"]): string {
  const rowsOf = (own: readonly CellAddress[]): number[] => own.map(({ row }) => row);
  if (unit === "value") return runsText("value", rowsOf(cells));
  const columns = grouped(cells, ({ sheet, column }) => `${column} ${sheet ?? ""}`);
  const areas = grouped(columns, (own) => `${rowsOf(own).join()} ${own[0].sheet ?? ""}`).map((area) => {
    const [{ sheet }] = area[0];
    const across = runsText(
      "column",
      area.map(([{ column }]) => column - 1),
      columnLetters,
    );
    return `${runsText(unit === "line" ? "line" : "row", rowsOf(area[0]))} of ${across}${sheet === undefined ? "" : ` on ${quote(sheet)}`}`;
  });
  return listOf(areas, MOST_RUNS);
}

/** Whether a label says more than a heading such as "AGE" does. */
function isTelling(label: string): boolean {
  const { rest, sex, range } = readLabel(label);
  return rest !== "" || sex !== undefined || range !== undefined;
}

/** The labels that some cells do not all share with the rest, from the first cell's to the last's. */
function labelsText(cells: readonly SourceCell[], shared: ReadonlySet<string>): string {
  const [first, last] = [cells[0], cells[cells.length - 1]].map(({ labels }) =>
    labels
      .filter((label) => !shared.has(label) && isTelling(label))
      .map(quote)
      .join(" "),
  );
  return first === "" || last === "" ? "" : ` (${first === last ? first : `${first} to ${last}`})`;
}

/** A notice for each target, of the cells that it is made of, and one of the labels that they all have. */
export function sourceNotices(sources: readonly TargetSource[], unit: Pages["unit"]): Issue[] {
  return grouped(sources, ({ variable }) => variable).flatMap((own) => {
    const cells = own.flatMap((source) => source.cells);
    const shared = new Set(
      cells[0].labels.filter((label) => cells.every(({ labels }) => labels.includes(label))),
    );
    const sentences = own.map(({ level, value, cells: all }) => {
      const parts = grouped(all, ({ factor }) => String(factor))
        .sort((a, b) => b[0].factor - a[0].factor)
        .map((part, k) => {
          const [{ factor }] = part;
          const share = Math.abs(factor) === 1 ? "" : `${figure(Math.abs(factor), 3)} of `;
          return `${k === 0 ? "" : factor < 0 ? "less " : "plus "}${share}${cellsText(part, unit)}${labelsText(part, shared)}`;
        });
      return `${quote(level)} is ${countOf(value, "", "").trim()}, from ${parts.join(", ")}.`;
    });
    const lead = shared.size > 0 ? [`The figures are those for ${listOf([...shared].map(quote), 12)}.`] : [];
    return [...lead, ...sentences].map((details) =>
      issue("notice", "target-source", details, { variable: own[0].variable }),
    );
  });
}
