// Sorting by a range that left out the weights would part them from their rows, and one range is kept in many places.
import { type Range, endingAt, overlap, parseRange } from "./references.js";
import type { SheetEdit } from "./sheet-edit.js";
import { attribute, editElements, flag, rebuilt, rebuiltWith, unescapeXml } from "./xml.js";

/** The names under which a spreadsheet keeps a filter's range and the print area, for a sheet or a custom view. */
const FILTER_NAME = /^(_xlnm\.)?_FilterDatabase|^_xlnm\.Database$|\.wvu\.FilterData$/i;
const PRINT_NAME = /^_xlnm\.Print_Area$|\.wvu\.PrintArea$/i;
/** A sheet's name, in quotes or not, and a range on it. */
const AREA = /(?<=^|[\s,=(])((?:'|&apos;).+?(?:'|&apos;)|[^\s,=(!]+)!([$A-Z\d:]+)/gi;

/** Whether a range holds some of the data, and ends before the last of the weights. */
export function stopsShort(range: Range, { data, last }: SheetEdit): boolean {
  return overlap(range, data) && range.right < last;
}

/** Whether a range holds whole rows of the data, but for the weights. */
export function lacksOnlyWeights(range: Range, edit: SheetEdit): boolean {
  return stopsShort(range, edit) && range.left <= edit.data.left && range.right >= edit.data.right;
}

function widened(text: string, edit: SheetEdit, needs: typeof stopsShort): string {
  const range = parseRange(text);
  return range && needs(range, edit) ? endingAt(text, edit.last) : text;
}

/** The elements that hold ranges, in a sheet, a table or a list of views: the attribute, and when it is widened. */
const RANGES = [
  ["autoFilter", "ref", stopsShort],
  ["sortState", "ref", stopsShort],
  ["nsvFilter", "ref", stopsShort],
  // A protected sheet can be sorted only where every cell may be edited.
  ["protectedRange", "sqref", lacksOnlyWeights],
] as const;

/** Widens filters, remembered sorts and editable ranges to hold the weights. */
export function widenRanges(xml: string, edit: SheetEdit): string {
  for (const [name, key, needs] of RANGES) {
    xml = editElements(xml, name, (element) => {
      const before = attribute(element.tag, key) ?? "";
      const after = before.replace(/\S+/g, (text) => widened(text, edit, needs));
      return after === before || flag(element.tag, "columnSort")
        ? undefined
        : rebuiltWith(element, key, after);
    });
  }
  return xml;
}

/** The XML of a name's formula, with each of its ranges on one sheet replaced by what `edit` makes of it. */
export function editAreas(formula: string, sheet: string, edit: (area: string) => string): string {
  return formula.replace(AREA, (whole, written: string, area: string) => {
    const name = unescapeXml(written).replace(/^'|'$/g, "").replaceAll("''", "'");
    return name.toLowerCase() === sheet.toLowerCase() ? `${written}!${edit(area)}` : whole;
  });
}

/** Widens a sheet's filters and print areas in the workbook's list of names. A formula may use any other name. */
export function widenNames(xml: string, sheet: string, edit: SheetEdit): string {
  return editElements(xml, "definedName", ({ tag, content }) => {
    const name = attribute(tag, "name") ?? "";
    const needs = FILTER_NAME.test(name) ? stopsShort : PRINT_NAME.test(name) ? lacksOnlyWeights : undefined;
    return (
      needs && rebuilt({ tag, content: editAreas(content, sheet, (area) => widened(area, edit, needs)) })
    );
  });
}
