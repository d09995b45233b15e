import { issue, quote } from "@w/core/internal";
import type { AddedColumn, WriteContext } from "../format.js";
import type { GridFile } from "../grid/open-grid.js";
import { encodeText } from "./cell-text.js";
import { type SheetEdit, editSheet, widenFilters, widenedRange } from "./edit-sheet.js";
import { checkSheetSize, rangeText } from "./references.js";
import type { Sheet, Workbook } from "./workbook.js";
import { write } from "./write.js";
import { attribute, editElements, elements, escapeXml, findElement, rebuilt, withAttribute } from "./xml.js";
import type { ZipEntry } from "./zip-reader.js";
import { writeZip, zipEntry } from "./zip-writer.js";

const CONTENT_TYPES = "[Content_Types].xml";

/** New text for some parts, or `null` for one that is left out. */
type Changes = Map<ZipEntry | undefined, AsyncIterable<string> | Iterable<string> | null>;

function planEdit(file: GridFile, added: readonly AddedColumn[]): SheetEdit {
  let width = file.names.length;
  const placed = added
    .map((each) => ({ ...each, column: each.replaces ?? width++ }))
    .sort((a, b) => a.column - b.column);
  checkSheetSize(0, width);
  const headers = placed.map(({ name, replaces }) => (replaces === undefined ? file.addedHeader(name) : []));
  const dataRowAt = new Int32Array((file.dataRows.at(-1) ?? -1) + 1).fill(-1);
  file.dataRows.forEach((index, row) => (dataRowAt[index] = row));
  return {
    columns: placed.map(({ column }) => column),
    oldRight: file.names.length - 1,
    newRight: width - 1,
    top: file.headerRows[0] + 1,
    bottom: (file.dataRows.at(-1) ?? file.headerRows[0]) + 1,
    values(number) {
      const row = dataRowAt.at(number - 1) ?? -1;
      if (row >= 0) return placed.map(({ values }) => values[row]);
      const header = file.headerRows.indexOf(number - 1);
      return header < 0 ? undefined : headers.map((cells) => cells.at(header) || undefined);
    },
  };
}

/** An Excel table's XML with the new columns in it, if they adjoin it and have their names in its header row. */
function widenTable(xml: string, edit: SheetEdit, names: readonly string[]): string {
  return editElements(xml, "table", (table) => {
    const range = widenedRange(attribute(table.tag, "ref"), edit);
    const plain = (attribute(table.tag, "tableType") ?? "worksheet") === "worksheet";
    const own = [...elements(table.content, "tableColumn")].map(({ tag }) => tag);
    const distinct = new Set(
      [...own.map((tag) => attribute(tag, "name") ?? ""), ...names].map((name) => name.toLowerCase()),
    );
    const headed = range?.top === edit.top && attribute(table.tag, "headerRowCount") !== "0";
    if (!headed || !plain || distinct.size < own.length + names.length) return undefined;
    const lastId = own.reduce((most, tag) => Math.max(most, Number(attribute(tag, "id"))), 0);
    const content = editElements(
      widenFilters(table.content, edit),
      "tableColumns",
      ({ tag, content: columns, prefix }) => {
        const added = names.map(
          (name, k) => `<${prefix}tableColumn id="${lastId + k + 1}" name="${escapeXml(encodeText(name))}"/>`,
        );
        return rebuilt({
          tag: withAttribute(tag, "count", String(distinct.size)),
          content: columns + added.join(""),
        });
      },
    );
    return rebuilt({ tag: withAttribute(table.tag, "ref", rangeText(range)), content });
  });
}

async function widenTables(
  book: Workbook,
  sheet: Sheet,
  edit: SheetEdit,
  names: readonly string[],
  context: WriteContext,
): Promise<Changes> {
  const changes: Changes = new Map();
  for (const { type, part } of await book.parts.links(sheet.part.name)) {
    const xml = type === "table" ? await book.parts.text(part) : "";
    const tag = findElement(xml, "table")?.tag ?? "";
    if (!widenedRange(attribute(tag, "ref"), edit)) continue;
    const widened = widenTable(xml, edit, names);
    if (widened !== xml) changes.set(part, [widened]);
    else {
      const details = `The weights stand beside the table ${quote(attribute(tag, "displayName"))}, not in it. Widen it before sorting it.`;
      context.issues.push(issue("warning", "outside-table", details));
    }
  }
  return changes;
}

/** Has formulas worked out afresh, and drops the list of cells that hold one: a replaced cell may be on it. */
async function recalculation({ parts, main, links }: Workbook): Promise<Changes> {
  const workbook = editElements(await parts.text(main), "calcPr", (element) =>
    rebuilt({ ...element, tag: withAttribute(element.tag, "fullCalcOnLoad", "1") }),
  );
  const changes: Changes = new Map([[main, [workbook]]]);
  const chain = links.find(({ type }) => type === "calcChain");
  if (!chain) return changes;
  const lists = [
    [parts.find(CONTENT_TYPES), "Override"],
    [parts.linkList(main.name), "Relationship"],
  ] as const;
  for (const [list, item] of lists) {
    changes.set(list, [
      editElements(await parts.text(list), item, ({ tag }) => (tag.includes("calcChain") ? "" : undefined)),
    ]);
  }
  return changes.set(chain.part, null);
}

/** The same workbook with cells added to one sheet. The parts that do not change are copied byte for byte. */
export async function* rewrite(
  book: Workbook,
  sheet: Sheet,
  file: GridFile,
  added: readonly AddedColumn[],
  context: WriteContext,
): AsyncGenerator<Uint8Array> {
  const types = await book.parts.text(book.parts.find(CONTENT_TYPES));
  if (context.extension === "xlsx" && /(macroEnabled|template)\.main/.test(types)) {
    const details =
      "A template or a workbook with macros cannot be named .xlsx, so only this sheet's values are kept.";
    context.issues.push(issue("warning", "values-only", details));
    yield* write(file, added);
    return;
  }
  const edit = planEdit(file, added);
  const names = added.filter(({ replaces }) => replaces === undefined).map(({ name }) => name);
  const changes: Changes = new Map([
    ...(await widenTables(book, sheet, edit, names, context)),
    ...(names.length < added.length ? await recalculation(book) : []),
  ]);
  if (added.length > 0) changes.set(sheet.part, editSheet(sheet.part, edit));
  const entries: ZipEntry[] = [];
  for (const part of book.parts.all) {
    const text = changes.get(part);
    if (text !== null) entries.push(text ? await zipEntry(part.name, text) : part);
  }
  yield* writeZip(entries);
}
