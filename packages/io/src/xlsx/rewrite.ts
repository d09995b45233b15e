import { issue } from "@w/core/internal";
import type { AddedColumn, WriteContext } from "../format.js";
import type { GridFile } from "../grid/open-grid.js";
import { readAttached } from "./attached.js";
import { editSheet } from "./edit-sheet.js";
import { checkArrays, checkFilters, layoutIssues } from "./layout-issues.js";
import { planEdit } from "./plan-edit.js";
import type { SheetContent } from "./read-sheet.js";
import { editTables } from "./tables.js";
import { widenNames, widenRanges } from "./widen.js";
import type { Worksheet, Workbook } from "./workbook.js";
import { write } from "./write.js";
import { editElements, findElement, rebuiltWith } from "./xml.js";
import type { ZipEntry } from "../packed/zip-reader.js";
import { writeZip, zipEntry } from "../packed/zip-writer.js";

const CONTENT_TYPES = "[Content_Types].xml";

/** A sheet that has been read, and the workbook that it is in. */
export interface OpenedSheet extends SheetContent {
  readonly book: Workbook;
  readonly sheet: Worksheet;
}

/** New text for some parts, or `null` for one that is left out. */
type Changes = Map<ZipEntry | undefined, AsyncIterable<string> | Iterable<string> | null>;

/** The workbook's main part, set to have its formulas worked out afresh when it is opened. */
function withRecalculation(xml: string): string {
  if (findElement(xml, "calcPr"))
    return editElements(xml, "calcPr", (element) => rebuiltWith(element, "fullCalcOnLoad", "1"));
  const before = ["sheets", "functionGroups", "externalReferences", "definedNames"]
    .map((name) => findElement(xml, name))
    .findLast((element) => element !== undefined);
  if (!before) return xml;
  return `${xml.slice(0, before.end)}<${before.prefix}calcPr fullCalcOnLoad="1"/>${xml.slice(before.end)}`;
}

/** Drops the list of cells that hold a formula, which a spreadsheet makes again. */
async function dropChain({ parts, main }: Workbook, chain: ZipEntry, changes: Changes): Promise<void> {
  const lists = [
    [parts.find(CONTENT_TYPES), "Override"],
    [parts.linkList(main.name), "Relationship"],
  ] as const;
  for (const [list, item] of lists) {
    changes.set(list, [
      editElements(await parts.text(list), item, ({ tag }) => (tag.includes("calcChain") ? "" : undefined)),
    ]);
  }
  changes.set(chain, null);
}

async function changesFor(
  opened: OpenedSheet,
  file: GridFile,
  added: readonly AddedColumn[],
  context: WriteContext,
): Promise<Changes> {
  const { book, sheet, unseen } = opened;
  const changes: Changes = new Map();
  const change = (part: ZipEntry, before: string, after: string): void => {
    if (after !== before) changes.set(part, [after]);
  };
  const attached = await readAttached(book, sheet);
  const edit = planEdit(opened, attached, file, added);
  checkArrays(unseen.arrays, edit);
  checkFilters(unseen.filters, attached, edit);
  for (const [{ part, xml }, edited] of editTables(attached, opened, edit, context.issues))
    change(part, xml, edited);
  for (const { part, xml } of attached.views) change(part, xml, widenRanges(xml, edit));

  const workbook = await book.parts.text(book.main);
  const widened = widenNames(workbook, sheet.name, edit);
  const chain = book.links.find(({ type }) => type === "calcChain")?.part;
  const replaces = added.some((column) => column.replaces !== undefined);
  change(book.main, workbook, replaces || chain ? withRecalculation(widened) : widened);
  if (replaces && chain) await dropChain(book, chain, changes);

  context.issues.push(...layoutIssues(unseen, attached, edit));
  return changes.set(sheet.part, editSheet(sheet.part, edit, unseen.merges));
}

/** The same workbook with cells added to one sheet. The parts that do not change are copied byte for byte. */
export async function* rewrite(
  opened: OpenedSheet,
  file: GridFile,
  added: readonly AddedColumn[],
  context: WriteContext,
): AsyncGenerator<Uint8Array> {
  const { parts } = opened.book;
  const types = await parts.text(parts.find(CONTENT_TYPES));
  if (context.extension === "xlsx" && /(macroEnabled|template)\.main/.test(types)) {
    const details =
      "A template or a workbook with macros cannot be named .xlsx, so only this sheet's values are kept.";
    context.issues.push(issue("warning", "values-only", details));
    yield* write(file, added);
    return;
  }
  const changes = added.length > 0 ? await changesFor(opened, file, added, context) : undefined;
  const entries: ZipEntry[] = [];
  for (const part of parts.all) {
    const text = changes?.get(part);
    if (text !== null) entries.push(text ? await zipEntry(part.name, text) : part);
  }
  yield* writeZip(entries);
}
