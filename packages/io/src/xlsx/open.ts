import { countOf, option, quote } from "@w/core/internal";
import { asDamage } from "../binary/damage.js";
import { fileError } from "../file-error.js";
import type { DataFile } from "../format.js";
import { openGrid } from "../grid/open-grid.js";
import type { ReadOptions } from "../read-options.js";
import { type Source, readBytes } from "../source.js";
import { EXCEL } from "./parts.js";
import { readSheet } from "./read-sheet.js";
import { rewrite } from "./rewrite.js";
import { type Sheet, type Workbook, chosenSheet, readWorkbook } from "./workbook.js";

type Opened = Awaited<ReturnType<typeof readSheet>> & { readonly book: Workbook; readonly sheet: Sheet };

/** Reads the chosen sheet, or else the first that has anything in it, hidden ones last. */
async function openSheet(bytes: Uint8Array, choice: ReadOptions["sheet"]): Promise<Opened> {
  const book = await readWorkbook(bytes);
  const inOrder = book.sheets.toSorted((a, b) => Number(a.hidden) - Number(b.hidden));
  for (const sheet of choice === undefined ? inOrder : [chosenSheet(book, choice)]) {
    const read = await readSheet(book, sheet);
    if (read.grid.rows.length > 0) return { ...read, book, sheet };
    if (choice !== undefined) throw fileError("empty-file", `The sheet ${quote(sheet.name)} is empty.`);
  }
  throw fileError("empty-file", "The workbook is empty.");
}

/** Opens one sheet of a workbook. */
export async function open(source: Source, options: ReadOptions): Promise<DataFile> {
  const { book, sheet, grid, issues } = await openSheet(await readBytes(source), options.sheet).catch(
    (error: unknown) => {
      throw asDamage(EXCEL, error);
    },
  );
  const file = openGrid(grid, "xlsx", options);
  const guessed = options.sheet === undefined && book.sheets.length > 1;
  const phrase = `the sheet ${quote(sheet.name)}, of ${countOf(book.sheets.length, "sheet")} (${option("sheet")})`;
  return {
    ...file,
    // Reading columns may add to what the grid has detected.
    get detected() {
      return guessed ? [phrase, ...file.detected] : file.detected;
    },
    issues: [...issues, ...file.issues],
    async *rewrite(added, context) {
      try {
        yield* rewrite(book, sheet, file, added, context);
      } catch (error) {
        throw asDamage(EXCEL, error);
      }
    },
  };
}
