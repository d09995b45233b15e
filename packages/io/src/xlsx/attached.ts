// The other parts of a workbook that refer to a sheet's cells.
import { decodeText } from "./cell-text.js";
import { type Range, parseRange, rangeOf, rangesIn } from "./references.js";
import { editAreas } from "./widen.js";
import type { Worksheet, Workbook } from "./workbook.js";
import { attribute, elements, findElement } from "./xml.js";
import type { ZipEntry } from "../packed/zip-reader.js";

export interface PartText {
  readonly part: ZipEntry;
  readonly xml: string;
}

export interface SheetTable extends PartText {
  readonly range: Range;
}

export interface Attached {
  readonly tables: readonly SheetTable[];
  /** The lists of named sheet views, each of which has filters of its own. */
  readonly views: readonly PartText[];
  readonly pivotTables: readonly Range[];
  /** The cells under each chart, picture or shape. */
  readonly drawings: readonly Range[];
  /** The ranges that the user has named or made a pivot table from, and what a message calls each. */
  readonly sources: readonly { readonly title: string; readonly range: Range }[];
  /** Whether a query fills cells of the sheet that are in no table. */
  readonly hasQuery: boolean;
}

function drawnRanges(xml: string): Range[] {
  return [...elements(xml, "twoCellAnchor"), ...elements(xml, "oneCellAnchor")].map(({ content }) => {
    const from = findElement(content, "from");
    const to = findElement(content, "to") ?? from;
    const at = (corner: typeof from, name: string): number =>
      Number(findElement(corner?.content ?? "", name)?.content);
    return {
      left: at(from, "col"),
      top: at(from, "row") + 1,
      right: at(to, "col"),
      bottom: at(to, "row") + 1,
    };
  });
}

async function readSources({ parts, main, links }: Workbook, sheet: Worksheet): Promise<Attached["sources"]> {
  const sources: { title: string; range: Range }[] = [];
  for (const { tag, content } of elements(await parts.text(main), "definedName")) {
    const name = attribute(tag, "name") ?? "";
    if (/^_xlnm\.|^_FilterDatabase|\.wvu\./i.test(name)) continue;
    editAreas(content, sheet.name, (area) => {
      const range = parseRange(area);
      if (range) sources.push({ title: `the range named ${name}`, range });
      return area;
    });
  }
  for (const { part } of links.filter(({ type }) => type === "pivotCacheDefinition")) {
    const source = findElement(await parts.text(part), "worksheetSource");
    const range =
      source && decodeText(attribute(source.tag, "sheet") ?? "") === sheet.name && rangeOf(source);
    if (range) sources.push({ title: "the source of a pivot table", range });
  }
  return sources;
}

export async function readAttached(book: Workbook, sheet: Worksheet): Promise<Attached> {
  const links = await book.parts.links(sheet.part.name);
  const linked = (wanted: string): Promise<PartText[]> =>
    Promise.all(
      links
        .filter(({ type }) => type === wanted)
        .map(async ({ part }) => ({ part, xml: await book.parts.text(part) })),
    );
  return {
    tables: (await linked("table")).flatMap((table) =>
      rangesIn(table.xml, "table").map((range) => ({ ...table, range })),
    ),
    views: await linked("namedSheetView"),
    pivotTables: (await linked("pivotTable")).flatMap(({ xml }) => rangesIn(xml, "location")),
    drawings: (await linked("drawing")).flatMap(({ xml }) => drawnRanges(xml)),
    sources: await readSources(book, sheet),
    hasQuery: links.some(({ type }) => type === "queryTable"),
  };
}
