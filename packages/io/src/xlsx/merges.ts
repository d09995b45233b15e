// Merged cells show only the first of their values, so no merge may lie over a weight or its heading.
import { columnThrough } from "./plan-edit.js";
import { type Range, rangeOf, rangeText } from "./references.js";
import type { SheetEdit } from "./sheet-edit.js";
import { editElements, rebuiltWith, withAttribute } from "./xml.js";

/** The part of a merge that stays merged: what lies to the left of the weights, if that is more than one cell. */
export function mergedAfter(range: Range, edit: SheetEdit): Range | undefined {
  const column = columnThrough(range, edit);
  if (column === undefined) return range;
  const cells = (column - range.left) * (range.bottom - range.top + 1);
  return cells > 1 ? { ...range, right: column - 1 } : undefined;
}

/** A function that cuts back the merges in a piece of a sheet. Their list may start and end in other pieces. */
export function mergeEditor(merges: readonly Range[], edit: SheetEdit): (xml: string) => string {
  if (merges.every((range) => mergedAfter(range, edit) === range)) return (xml) => xml;
  const count = merges.filter((range) => mergedAfter(range, edit)).length;
  return (xml) =>
    editElements(xml, "mergeCell", (element) => {
      const range = rangeOf(element);
      const kept = range && mergedAfter(range, edit);
      return kept ? rebuiltWith(element, "ref", rangeText(kept)) : "";
    }).replace(/<(\/?)(?:[\w.-]+:)?mergeCells\b[^>]*>/g, (tag, closing: string) => {
      // Excel takes an empty list for damage.
      if (count === 0) return "";
      return closing ? tag : withAttribute(tag, "count", String(count));
    });
}
