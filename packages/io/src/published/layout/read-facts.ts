import type { Issue } from "@w/core";
import { issue, option, quote } from "@w/core/internal";
import type { ReadOptions } from "../../read-options.js";
import { type Axis, type Facts, type Path, pathText } from "../facts.js";
import { columnAxes } from "./column-labels.js";
import { type PageBlock, doubtfulHeader, findBlocks } from "./find-blocks.js";
import type { Page } from "./page.js";
import { type BlockAxis, rowAxes } from "./row-labels.js";
import { type BlockColumns, sortColumns } from "./sort-columns.js";

/** The facts of one sheet, or of several that have the same header, as those of men and of women do. */
export interface PublishedTable {
  readonly pages: readonly Page[];
  /** Doubts about how it was read. */
  readonly issues: readonly Issue[];
  /** Reads the facts, which is put off so that only one table's are held at a time. */
  facts(): Facts;
}

interface SortedBlock {
  readonly block: PageBlock;
  readonly columns: BlockColumns;
}

/** Where each block's rows or columns start among all, and at the end their number. */
function startsOf(sizes: readonly number[]): number[] {
  let start = 0;
  return [0, ...sizes.map((size) => (start += size))];
}

/** Joins the blocks' axes by their keys. Path 0 is the empty one, for blocks that lack the axis. */
function joined(
  byBlock: readonly (readonly BlockAxis[])[],
  starts: readonly number[],
  along: Axis["along"],
): Axis[] {
  const axes = new Map<string, Axis & { paths: Path[]; known: Map<string, number> }>();
  byBlock.forEach((own, b) => {
    for (const { key, codes, paths, ...names } of own) {
      const axis = axes.get(key) ?? {
        ...names,
        along,
        codes: new Int32Array(starts[byBlock.length]),
        paths: [[]] as Path[],
        known: new Map<string, number>(),
      };
      axes.set(key, axis);
      const recoded = paths.map((path) => {
        if (path.length === 0) return 0;
        const name = `${pathText(path)}\n${path.at(-1)?.aliases?.join("\n") ?? ""}`;
        if (!axis.known.has(name)) axis.known.set(name, axis.paths.push(path) - 1);
        return axis.known.get(name) ?? 0;
      });
      for (let k = 0; k < codes.length; k++) axis.codes[starts[b] + k] = recoded[codes[k]];
    }
  });
  return [...axes.values()];
}

function factsOf(sorted: readonly SortedBlock[]): Facts {
  const blocks = sorted.map(({ block }) => block);
  const rowStarts = startsOf(blocks.map(({ rows }) => rows.length));
  const columnStarts = startsOf(sorted.map(({ columns }) => columns.figures.length));
  const size = sorted.reduce(
    (sum, { block, columns }) => sum + block.rows.length * columns.figures.length,
    0,
  );
  const [rows, columns] = [new Int32Array(size), new Int32Array(size)];
  let next = 0;
  for (const b of sorted.keys()) {
    for (let row = rowStarts[b]; row < rowStarts[b + 1]; row++) {
      for (let column = columnStarts[b]; column < columnStarts[b + 1]; column++) {
        rows[next] = row;
        columns[next++] = column;
      }
    }
  }
  const ofColumn = sorted.flatMap(({ block, columns: { figures } }, b) =>
    figures.map((column) => ({ block, column, start: rowStarts[b] })),
  );
  return {
    rows,
    columns,
    axes: [
      ...joined(
        sorted.map((each) => rowAxes(each.block, each.columns)),
        rowStarts,
        "row",
      ),
      ...joined(
        columnAxes(
          blocks,
          sorted.map((each) => each.columns),
        ),
        columnStarts,
        "column",
      ),
    ],
    cell(fact) {
      const { block, column, start } = ofColumn[columns[fact]];
      return block.page.cell(block.rows[rows[fact] - start], column);
    },
    address(fact) {
      const { block, column, start } = ofColumn[columns[fact]];
      return {
        sheet: block.page.sheet,
        row: block.page.rowNumber(block.rows[rows[fact] - start]),
        column: column + 1,
      };
    },
  };
}

function headerDoubts(block: PageBlock): Issue[] {
  const row = doubtfulHeader(block);
  if (row === undefined) return [];
  const { page, header } = block;
  const first = page.rowNumber(header[0]);
  const advice =
    header.length === 1
      ? "put a header above it"
      : `give ${option("headerRow", first)} and ${option("headerRows", page.rowNumber(row) - first)}`;
  const details = `The row that starts with ${quote(page.text(row, 0))} is read as a header of years. If it holds counts, ${advice}.`;
  return [issue("warning", "doubtful-header", details)];
}

/** Finds the tables in a file's pages. */
export function findTables(pages: readonly Page[], options: ReadOptions): PublishedTable[] {
  const byHeader = new Map<string, SortedBlock[]>();
  for (const page of pages) {
    const sorted = findBlocks(page, options)
      .map((block) => ({ block, columns: sortColumns(block) }))
      .filter(({ columns }) => columns.figures.length > 0);
    if (sorted.length === 0) continue;
    const row = sorted[0].block.header.findLast((each) => page.filled(each).length > 1);
    const header =
      row === undefined
        ? (page.sheet ?? "")
        : page
            .filled(row)
            .map((column) => page.text(row, column))
            .join("\n");
    byHeader.set(header, [...(byHeader.get(header) ?? []), ...sorted]);
  }
  return [...byHeader.values()].map((sorted) => ({
    pages: [...new Set(sorted.map(({ block }) => block.page))],
    issues: (options.headerRow ?? options.headerRows) ? [] : headerDoubts(sorted[0].block),
    facts: () => factsOf(sorted),
  }));
}
