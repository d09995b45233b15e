import { refusal } from "@w/core/internal";
import { numberCell, textCell } from "./cell-text.js";
import { declaredAsUtf8, partPieces } from "./parts.js";
import { SHEET_CUTS, columnOfCell, numberOfRow } from "./read-sheet.js";
import { type Range, columnLetters, parseRange, rangeText } from "./references.js";
import {
  type Element,
  attribute,
  editElements,
  elements,
  findElement,
  rebuilt,
  withAttribute,
} from "./xml.js";
import type { ZipEntry } from "./zip-reader.js";

/** What is to change in a sheet. */
export interface SheetEdit {
  /** The columns, counted from 0, that get cells, in ascending order. */
  readonly columns: readonly number[];
  /** The last column of the data, before and after the change. */
  readonly oldRight: number;
  readonly newRight: number;
  /** The rows, counted from 1, of the header and of the data. */
  readonly top: number;
  readonly bottom: number;
  /** A row's value in each of `columns`, `undefined` to leave a cell as it is, or nothing for the whole row. */
  values(row: number): readonly (string | number | undefined)[] | undefined;
}

/** A range that lies over the data and ends at its last column, widened to take in the new ones. */
export function widenedRange(text: string | undefined, edit: SheetEdit): Range | undefined {
  const range = parseRange(text);
  const overData = range?.right === edit.oldRight && range.top <= edit.bottom && range.bottom >= edit.top;
  return overData && edit.newRight > edit.oldRight ? { ...range, right: edit.newRight } : undefined;
}

/** Widens filters, since sorting by one that left out the weights would part them from their rows. */
export function widenFilters(xml: string, edit: SheetEdit): string {
  const widen = (element: Element): string | undefined => {
    const range = widenedRange(attribute(element.tag, "ref"), edit);
    return range && rebuilt({ ...element, tag: withAttribute(element.tag, "ref", rangeText(range)) });
  };
  return editElements(editElements(xml, "autoFilter", widen), "sortState", widen);
}

function checkReplaceable({ content }: Element, reference: string): void {
  const range = parseRange(attribute(findElement(content, "f")?.tag ?? "", "ref"));
  if (!range || range.left === range.right) return;
  const details = `The formula in ${reference} also fills other columns, so it cannot be replaced. Choose another name for the weights.`;
  throw refusal("invalid-name", details);
}

/** The row's last cell alone, if it says that it lies before `column`: new cells then simply follow it. */
function lastCellBefore({ content, prefix }: Element, column: number): Element[] | undefined {
  const at = content.lastIndexOf(`<${prefix}c `);
  const last = at < 0 ? undefined : findElement(content, "c", at);
  const reference = last?.end === content.length ? attribute(last.tag, "r") : undefined;
  return last && reference !== undefined && columnOfCell(reference, -1) < column ? [last] : undefined;
}

function editRow(row: Element, number: number, edit: SheetEdit): string | undefined {
  const values = edit.values(number);
  if (!values) return undefined;
  const { content, prefix } = row;
  const cells = lastCellBefore(row, edit.columns[0]) ?? [...elements(content, "c")];
  let [edited, at, k, last] = ["", 0, 0, -1];
  let style: string | undefined;
  edit.columns.forEach((column, j) => {
    const value = values[j];
    if (value === undefined) return;
    const reference = `${columnLetters(column)}${number}`;
    for (; k < cells.length; k++) {
      const own = columnOfCell(attribute(cells[k].tag, "r"), last);
      if (own > column) break;
      last = own;
      edited += content.slice(at, own === column ? cells[k].start : cells[k].end);
      at = cells[k].end;
      if (own === column) checkReplaceable(cells[k], reference);
      else if (typeof value === "string") style = attribute(cells[k].tag, "s");
    }
    // A name is styled like the one to its left. A number is not, as that style may be a date's or a percentage's.
    edited +=
      typeof value === "number"
        ? numberCell(`r="${reference}"`, value, prefix)
        : textCell(`r="${reference}"${style === undefined ? "" : ` s="${Number(style)}"`}`, value, prefix);
  });
  return rebuilt({ tag: withAttribute(row.tag, "spans", undefined), content: edited + content.slice(at) });
}

function widenDimension(element: Element, { newRight }: SheetEdit): string | undefined {
  const range = parseRange(attribute(element.tag, "ref"));
  const tag =
    range &&
    withAttribute(element.tag, "ref", rangeText({ ...range, right: Math.max(range.right, newRight) }));
  return tag && rebuilt({ ...element, tag });
}

/** A sheet's XML with cells set. All else in it is left as it is. */
export async function* editSheet(part: ZipEntry, edit: SheetEdit): AsyncGenerator<string> {
  let number = 0;
  for await (const piece of partPieces(part, SHEET_CUTS)) {
    const head =
      number === 0
        ? editElements(declaredAsUtf8(piece), "dimension", (each) => widenDimension(each, edit))
        : piece;
    const edited = editElements(head, "row", (row) =>
      editRow(row, (number = numberOfRow(row, number)), edit),
    );
    yield number >= edit.bottom ? widenFilters(edited, edit) : edited;
  }
}
