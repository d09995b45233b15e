import type { Issue } from "@w/core";
import { encodeColumn, option, quote, throwIfErrors } from "@w/core/internal";
import { asDamage } from "../../binary/damage.js";
import { DELIMITERS } from "../../csv/find-delimiter.js";
import type { DataFile } from "../../format.js";
import type { GridValue } from "../../grid/grid.js";
import { inapplicable, openFile, settleFormat } from "../../open-file.js";
import type { ReadOptions } from "../../read-options.js";
import { type Source, readBytes } from "../../source.js";
import { openText } from "../../text/open-text.js";
import { fromUtf8 } from "../../text/utf8.js";
import { delimitedPage, delimiterOf } from "./delimited-page.js";
import { datasetsIn, jsonStatPage } from "./json-stat.js";
import { Page, pageOfRows, underHeader } from "./page.js";

/** A file's sheets, or its one page. */
export interface Pages {
  readonly pages: readonly Page[];
  /** What the user calls a figure's place: a cell, a line's column, a row's column, or a value in a list. */
  readonly unit: "cell" | "line" | "row" | "value";
  readonly delimiter?: string;
  readonly detected: readonly string[];
  readonly issues: readonly Issue[];
}

async function fromWorkbook(source: Source, choice: ReadOptions["sheet"]): Promise<Pages> {
  const [{ chosenSheet, readWorkbook }, { readSheet }, { EXCEL }] = await Promise.all([
    import("../../xlsx/workbook.js"),
    import("../../xlsx/read-sheet.js"),
    import("../../xlsx/parts.js"),
  ]);
  try {
    const book = await readWorkbook(await readBytes(source));
    const sheets =
      choice === undefined ? book.sheets.filter(({ hidden }) => !hidden) : [chosenSheet(book, choice)];
    const pages: Page[] = [];
    const issues: Issue[] = [];
    for (const sheet of sheets) {
      const content = await readSheet(book, sheet);
      pages.push(pageOfRows(content.grid.rows, sheet.name));
      issues.push(...content.issues.filter(({ severity }) => severity !== "notice"));
    }
    return { pages, unit: "cell", detected: [], issues };
  } catch (error) {
    throw asDamage(EXCEL, error);
  }
}

async function fromColumns(file: DataFile): Promise<Pages> {
  const { columns } = await file.read(file.names.map((_, index) => ({ index })));
  const coded = columns.map((column, j) => {
    const { codes, levels, labels } = encodeColumn(column, file.names[j]);
    return underHeader(file.names[j], {
      codes,
      cells: [...levels.map((level, k) => labels?.[k] ?? level), null],
    });
  });
  return {
    pages: [new Page(coded, (row) => row)],
    unit: "row",
    detected: file.detected,
    issues: file.issues,
  };
}

/** Reads JSON-stat, or a list of rows that are lists. Any other JSON is left to the reader of tables. */
async function fromJson(source: Source, options: ReadOptions): Promise<Pages | undefined> {
  const { detected, issues, ...text } = await openText(source, options.encoding);
  let document: unknown;
  try {
    document = JSON.parse(fromUtf8(await readBytes(text)));
  } catch {
    return undefined;
  }
  if (Array.isArray(document) && document.every(Array.isArray))
    return { pages: [pageOfRows(document as GridValue[][])], unit: "row", detected, issues };
  const pages = datasetsIn(document).map(([name, dataset]) => jsonStatPage(dataset, name));
  if (pages.length === 0) return undefined;
  throwIfErrors(inapplicable(options, ["decimal"], "JSON-stat"));
  return { pages, unit: "value", detected: [...detected, "JSON-stat"], issues };
}

/** Reads every cell of a file of any format, without looking for a header. */
export async function readPages(given: Source, options: ReadOptions): Promise<Pages> {
  const { source, format } = await settleFormat(given, options);
  if (format === "xlsx") return fromWorkbook(source, options.sheet);
  if (format !== "csv" && format !== "tsv") {
    const special = format === "json" ? await fromJson(source, options) : undefined;
    return special ?? fromColumns(await openFile(source, options));
  }
  const text = await openText(source, options.encoding);
  const delimiter = options.delimiter ?? (await delimiterOf(text));
  const guessed = options.delimiter === undefined && delimiter !== (format === "tsv" ? "\t" : ",");
  const between = `${DELIMITERS.get(delimiter) ?? quote(delimiter)} between cells (${option("delimiter")})`;
  const detected = [...(source.detected ?? []), ...text.detected, ...(guessed ? [between] : [])];
  return {
    pages: [await delimitedPage(text, delimiter)],
    unit: "line",
    delimiter,
    detected,
    issues: text.issues,
  };
}
