import { countOf, isMissing, option, quote, refusal } from "@w/core/internal";
import { asDamage } from "../binary/damage.js";
import type { DataFile } from "../format.js";
import type { GridValue, Grid } from "../grid/grid.js";
import { openGrid } from "../grid/open-grid.js";
import type { ReadOptions } from "../read-options.js";
import { type Source, readBytes } from "../source.js";
import { EXCEL } from "./parts.js";
import { readSheet } from "./read-sheet.js";
import { type OpenedSheet, rewrite } from "./rewrite.js";
import { storedNumberReads } from "./stored-numbers.js";
import { chosenSheet, readWorkbook } from "./workbook.js";

/** Whether a sheet is a cover or a read-me: one cell to a row, and unlike a column of answers, no two alike. */
function holdsOnlyNotes({ rows }: Grid): boolean {
  const seen = new Set<GridValue>();
  return rows.every((row) => {
    const [cell = null, ...others] = row.filter((each) => !isMissing(each));
    return others.length === 0 && (cell === null || seen.size < seen.add(cell).size);
  });
}

/** Reads the chosen sheet, or else the first that holds a table. Hidden sheets are the last resort. */
async function openSheet(bytes: Uint8Array, choice: ReadOptions["sheet"]): Promise<OpenedSheet> {
  const book = await readWorkbook(bytes);
  const chosen = choice === undefined ? undefined : chosenSheet(book, choice);
  const sheets = chosen ? [chosen] : book.sheets.toSorted((a, b) => Number(a.hidden) - Number(b.hidden));
  let notes: OpenedSheet | undefined;
  for (const sheet of sheets) {
    if (notes && sheet.hidden) break;
    const opened = { ...(await readSheet(book, sheet)), book, sheet };
    if (!holdsOnlyNotes(opened.grid)) return opened;
    if (opened.grid.rows.length > 0) notes ??= opened;
  }
  if (notes) return notes;
  throw refusal(
    "empty-file",
    chosen ? `The sheet ${quote(chosen.name)} is empty.` : "The workbook is empty.",
  );
}

/** Opens one sheet of a workbook. */
export async function open(source: Source, options: ReadOptions): Promise<DataFile> {
  const opened = await openSheet(await readBytes(source), options.sheet).catch((error: unknown) => {
    throw asDamage(EXCEL, error);
  });
  const { book, sheet, grid, issues } = opened;
  const file = openGrid(grid, "xlsx", options);
  const guessed = options.sheet === undefined && book.sheets.length > 1;
  const phrase = `the sheet ${quote(sheet.name)}, of ${countOf(book.sheets.length, "sheet")} (${option("sheet")})`;
  const marks: string[] = [];
  return {
    ...file,
    ...storedNumberReads(file, opened, options.decimal, marks),
    // Reading columns may add to what the grid has detected.
    get detected() {
      return [...(guessed ? [phrase] : []), ...file.detected, ...marks];
    },
    issues: [...issues, ...file.issues],
    async *rewrite(added, context) {
      try {
        yield* rewrite(opened, file, added, context);
      } catch (error) {
        throw asDamage(EXCEL, error);
      }
    },
  };
}
