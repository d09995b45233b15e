import type { Book } from "@w/core/internal";
import type { ZipEntry } from "../packed/zip-reader.js";
import { writeZip, zipEntry } from "../packed/zip-writer.js";
import { joinBytes } from "../source.js";
import { STYLES_PART, sheetPartName, workbookParts } from "../xlsx/blank-workbook.js";
import { columnLetters } from "../xlsx/references.js";
import { COLOUR, CellStyles, type Look } from "./cell-styles.js";
import { type StyledSheet, sheetReference, sheetXml } from "./styled-sheet.js";
import { CONTENTS, HEADER, LINK, tableSheet } from "./table-sheet.js";

const NOTES = "Notes";
const LONGEST_NAME = 31;
const TITLE: Look = { bold: true, size: 16 };
const RULED: Look = { below: COLOUR.line, vertical: "top" };

/** A name that Excel allows for a table's sheet. The number keeps it apart from the others. */
function sheetName(question: string, index: number): string {
  const allowed = question.replace(/[\s\p{C}\\/?*:[\]'"_]+/gu, (marks) => (marks === "_" ? marks : " "));
  return `${index + 1} ${allowed.trim()}`
    .slice(0, LONGEST_NAME)
    .replace(/\p{Cs}|_(?=x[\da-f]{4})/giu, "")
    .trim();
}

function contentsSheet({ title, subtitle, tables }: Book, names: readonly string[]): StyledSheet {
  const head = [
    [{ value: title, look: TITLE, span: 4 }],
    [{ value: subtitle, look: { colour: COLOUR.muted }, span: 4 }],
    [{ value: "Notes on the weighting, bases and tests", look: LINK, span: 4, link: NOTES }],
    [],
    ["Table", "Question", "Name", "Base"].map((value, k) => ({
      value,
      look: { ...HEADER, ...(k === 3 && { align: "center" as const }) },
    })),
  ];
  const rows = tables.map(({ question, label, columns }, k) => [
    // LibreOffice does not wrap a link, so the wording cannot be one.
    { value: `Table ${k + 1}`, look: { ...RULED, ...LINK }, link: names[k] },
    { value: label, look: RULED },
    { value: question, look: { ...RULED, colour: COLOUR.muted } },
    { value: columns[0].n, look: { ...RULED, align: "center" as const, format: "#,##0" } },
  ]);
  return {
    name: CONTENTS,
    widths: [11, 81, 24, 10],
    rows: [...head, ...rows],
    frozen: { rows: head.length, columns: 0 },
  };
}

function notesSheet({ notes }: Book): StyledSheet {
  const rows = notes.flatMap(({ heading, text }) => [
    [],
    [
      { value: heading, look: { ...RULED, bold: true } },
      { value: text, look: RULED },
    ],
  ]);
  const back = { value: "Back to contents", look: LINK, link: CONTENTS };
  return { name: NOTES, widths: [18, 104], rows: [[{ value: NOTES, look: TITLE }], ...rows, [], [back]] };
}

/** The name by which Excel knows the rows and columns to repeat on a sheet's printed pages. */
function printTitles({ name, frozen }: StyledSheet, index: number): string[] {
  if (!frozen) return [];
  const columns = frozen.columns > 0 ? [`$A:$${columnLetters(frozen.columns - 1)}`] : [];
  const ranges = [...columns, `$1:$${frozen.rows}`].map((range) => sheetReference(name) + range);
  return [`<definedName name="_xlnm.Print_Titles" localSheetId="${index}">${ranges.join()}</definedName>`];
}

/** A book as a workbook: the contents, the notes, and a sheet for each table. Text is never a formula. */
export async function bookWorkbook(book: Book): Promise<Uint8Array> {
  const names = book.tables.map(({ question }, index) => sheetName(question, index));
  const styles = new CellStyles();
  const [entries, titles]: [ZipEntry[], string[]] = [[], []];
  async function add(sheet: StyledSheet): Promise<void> {
    titles.push(...printTitles(sheet, entries.length));
    entries.push(await zipEntry(sheetPartName(entries.length), [sheetXml(sheet, styles)]));
  }
  await add(contentsSheet(book, names));
  await add(notesSheet(book));
  for (const [index, name] of names.entries()) await add(tableSheet(book, index, name));

  const parts = [...workbookParts([CONTENTS, NOTES, ...names], titles), [STYLES_PART, styles.toXml()]];
  const others = await Promise.all(parts.map(([name, xml]) => zipEntry(name, [xml])));
  return joinBytes([...writeZip([...others, ...entries])]);
}
