import type { Issue } from "@w/core";
import { isMissing, issue, listOf, quote, refusal } from "@w/core/internal";
import type { Attached, SheetTable } from "./attached.js";
import { decodeText, encodeText } from "./cell-text.js";
import { mergedAfter } from "./merges.js";
import type { SheetContent } from "./read-sheet.js";
import { columnLetters, columnsOf, overlap, rangeText } from "./references.js";
import type { SheetEdit } from "./sheet-edit.js";
import { stopsShort, widenRanges } from "./widen.js";
import {
  attribute,
  editElements,
  elements,
  escapeXml,
  findElement,
  rebuilt,
  rebuiltWith,
  withAttribute,
} from "./xml.js";

const LONGEST_NAME = 255;

const tableAttribute = ({ xml }: SheetTable, name: string): string | undefined =>
  attribute(findElement(xml, "table")?.tag ?? "", name);

function cannotWiden(table: SheetTable, reason: string, remedy: string): Error {
  const name = quote(tableAttribute(table, "displayName"));
  const details = `The weights cannot join the table ${name}, as ${reason}. Beside it, a sort would part them from their rows. ${remedy}, or write another format, such as CSV.`;
  return refusal("invalid-input", details);
}

/** The names of the columns that join a table. Each needs one of its own, so a blank heading is filled in. */
function namesOfJoining(table: SheetTable, { grid, unseen }: SheetContent, edit: SheetEdit): string[] {
  const { top, right } = table.range;
  const hasHeader = tableAttribute(table, "headerRowCount") !== "0";
  const taken = new Set(
    Array.from(elements(table.xml, "tableColumn"), ({ tag }) =>
      decodeText(attribute(tag, "name") ?? "").toLowerCase(),
    ),
  );
  return columnsOf({ left: right + 1, right: edit.last }).map((column) => {
    const written = edit.cells(top).find((cell) => cell.column === column)?.value;
    let name = hasHeader ? (written ?? grid.rows.at(top - 1)?.at(column)) : undefined;
    if (isMissing(name) && !(hasHeader && unseen.blankFormulas.at(column)?.includes(top))) {
      let number = 1;
      while (taken.has(`column${number}`)) number++;
      name = `Column${number}`;
      if (hasHeader) edit.addHeading(top, { column, value: name });
    }
    if (typeof name !== "string" || name.length > LONGEST_NAME || taken.has(name.toLowerCase())) {
      const reason = `${columnLetters(column)}${top} would not hold a name that differs from its other headings`;
      throw cannotWiden(table, reason, "Convert the table to a range");
    }
    taken.add(name.toLowerCase());
    return name;
  });
}

/** Refuses a table that Excel would not let grow as far as the weights. */
function checkRoom(
  table: SheetTable,
  { tables, pivotTables }: Attached,
  { unseen }: SheetContent,
  edit: SheetEdit,
): void {
  if ((tableAttribute(table, "tableType") ?? "worksheet") !== "worksheet")
    throw cannotWiden(
      table,
      "it is filled from an outside source",
      "Unlink the table or convert it to a range",
    );
  const joining = { ...table.range, left: table.range.right + 1, right: edit.last };
  const obstacle = [
    ...tables.map(({ range }) => range),
    ...pivotTables,
    ...unseen.filters,
    ...unseen.arrays
      .map(({ range }) => range)
      .filter(({ left, top, right, bottom }) => left < right || top < bottom),
    ...unseen.merges.flatMap((range) => mergedAfter(range, edit) ?? []),
  ].find((range) => overlap(range, joining));
  if (!obstacle) return;
  const reason = `${rangeText(obstacle)} is in the way`;
  throw cannotWiden(table, reason, `Insert an empty column before column ${columnLetters(joining.left)}`);
}

function withColumns(table: SheetTable, names: readonly string[], edit: SheetEdit): string {
  const xml = editElements(widenRanges(table.xml, edit), "tableColumns", ({ tag, content, prefix }) => {
    const ids = Array.from(elements(content, "tableColumn"), (column) => Number(attribute(column.tag, "id")));
    const firstId = Math.max(0, ...ids) + 1;
    const added = names.map(
      (name, k) =>
        `<${prefix}tableColumn id="${firstId + k}" name="${escapeXml(encodeText(name)).replaceAll("\n", "_x000a_")}"/>`,
    );
    return rebuilt({
      tag: withAttribute(tag, "count", String(ids.length + names.length)),
      content: content + added.join(""),
    });
  });
  return editElements(xml, "table", (each) =>
    rebuiltWith(each, "ref", rangeText({ ...table.range, right: edit.last })),
  );
}

/** Drops the formula of each column that is replaced, or the spreadsheet would offer to put it back. */
function withoutFormulas({ xml, range }: SheetTable, { columns }: SheetEdit): string {
  let column = range.left;
  return editElements(xml, "tableColumn", ({ tag, content }) =>
    columns.includes(column++)
      ? rebuilt({ tag, content: editElements(content, "calculatedColumnFormula", () => "") })
      : undefined,
  );
}

/** Tells of the columns other than the weights that a table takes in. */
function joinedNotice(table: SheetTable, { columns, last }: SheetEdit): Issue[] {
  const others = columnsOf({ left: table.range.right + 1, right: last }).filter(
    (each) => !columns.includes(each),
  );
  if (others.length === 0) return [];
  const details = `To reach the weights, the table ${quote(tableAttribute(table, "displayName"))} also takes in ${others.length > 1 ? "columns" : "column"} ${listOf(others.map(columnLetters))}, with a heading where there was none.`;
  return [issue("notice", "table-widened", details)];
}

/** Each table that holds data, and its XML with the weights in it. The edit gains any headings that they lack. */
export function editTables(
  attached: Attached,
  content: SheetContent,
  edit: SheetEdit,
  issues: Issue[],
): [SheetTable, string][] {
  return attached.tables
    .filter(({ range }) => overlap(range, edit.data))
    .map((table) => {
      const xml = withoutFormulas(table, edit);
      if (!stopsShort(table.range, edit)) return [table, xml];
      checkRoom(table, attached, content, edit);
      issues.push(...joinedNotice(table, edit));
      return [table, withColumns({ ...table, xml }, namesOfJoining(table, content, edit), edit)];
    });
}
