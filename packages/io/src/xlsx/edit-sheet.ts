import { numberCell, textCell } from "./cell-text.js";
import { showColumns } from "./column-widths.js";
import { mergeEditor } from "./merges.js";
import { declaredAsUtf8, partPieces } from "./parts.js";
import { SHEET_CUTS, columnOfCell, numberOfRow } from "./read-sheet.js";
import { type Range, columnLetters, rangeOf, rangeText } from "./references.js";
import { SharedFormulas } from "./shared-formulas.js";
import type { SheetEdit } from "./sheet-edit.js";
import { widenRanges } from "./widen.js";
import {
  type Element,
  attribute,
  editElements,
  elements,
  findElement,
  rebuilt,
  rebuiltWith,
  withAttribute,
} from "./xml.js";
import type { ZipEntry } from "../packed/zip-reader.js";

/** The row's last cell alone, if it says that it lies before `column`: new cells then simply follow it. */
function lastCellBefore({ content, prefix }: Element, column: number): Element[] | undefined {
  const at = content.lastIndexOf(`<${prefix}c `);
  const last = at < 0 ? undefined : findElement(content, "c", at);
  const reference = last?.end === content.length ? attribute(last.tag, "r") : undefined;
  return last && reference !== undefined && columnOfCell(reference, -1) < column ? [last] : undefined;
}

function editRow(row: Element, number: number, edit: SheetEdit, shared: SharedFormulas): string | undefined {
  const values = edit.cells(number);
  if (values.length === 0) return undefined;
  const { content, prefix } = row;
  const cells = lastCellBefore(row, values[0].column) ?? [...elements(content, "c")];
  let [edited, at, k, last] = ["", 0, 0, -1];
  let style: string | undefined;
  for (const { column, value } of values) {
    const reference = `${columnLetters(column)}${number}`;
    for (; k < cells.length; k++) {
      const own = columnOfCell(attribute(cells[k].tag, "r"), last);
      if (own > column) break;
      last = own;
      edited += content.slice(at, own === column ? cells[k].start : cells[k].end);
      at = cells[k].end;
      if (own === column) shared.remove(cells[k], number, column);
      else if (typeof value === "string") style = attribute(cells[k].tag, "s");
    }
    // A name is styled like the one to its left. A number is not, as that style may be a date's or a percentage's.
    edited +=
      typeof value === "number"
        ? numberCell(`r="${reference}"`, value, prefix)
        : textCell(`r="${reference}"${style === undefined ? "" : ` s="${Number(style)}"`}`, value, prefix);
  }
  return rebuilt({ tag: withAttribute(row.tag, "spans", undefined), content: edited + content.slice(at) });
}

function widenDimension(element: Element, { last }: SheetEdit): string | undefined {
  const range = rangeOf(element);
  return range && rebuiltWith(element, "ref", rangeText({ ...range, right: Math.max(range.right, last) }));
}

/** A sheet's XML with cells set, in view and within its filters. All else in it is left as it is. */
export async function* editSheet(
  part: ZipEntry,
  edit: SheetEdit,
  merges: readonly Range[],
): AsyncGenerator<string> {
  const shared = new SharedFormulas();
  const editMerges = mergeEditor(merges, edit);
  let number = 0;
  for await (let piece of partPieces(part, SHEET_CUTS)) {
    if (number === 0) {
      piece = editElements(declaredAsUtf8(piece), "dimension", (each) => widenDimension(each, edit));
      piece = showColumns(piece, edit.columns);
    }
    piece = editElements(piece, "row", (row) => {
      number = numberOfRow(row, number);
      return shared.mend(editRow(row, number, edit, shared) ?? rebuilt(row), number);
    });
    yield number >= edit.data.bottom ? editMerges(widenRanges(piece, edit)) : piece;
  }
}
