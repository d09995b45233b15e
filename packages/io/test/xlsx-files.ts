import { blankWorkbook } from "../src/xlsx/blank-workbook.js";
import { WorkbookParts } from "../src/xlsx/parts.js";
import { columnLetters } from "../src/xlsx/references.js";
import { readZip } from "../src/packed/zip-reader.js";
import { writeZip, zipEntry } from "../src/packed/zip-writer.js";

export const SHEET = "xl/worksheets/sheet1.xml";

export function partOf(bytes: Uint8Array, name: string) {
  const parts = new WorkbookParts(readZip(bytes));
  return parts.text(parts.find(name));
}

/** A value, a number with the index of its format from 1, or what follows a cell's reference as XML. */
type TestCell = string | number | null | { value: number; style: number } | { xml: string };

export interface Layout {
  readonly rows: readonly (readonly TestCell[])[];
  /** The sheet's XML before and after its cells. */
  readonly before?: string;
  readonly after?: string;
  readonly sheetName?: string;
  readonly names?: Record<string, string>;
  readonly formats?: readonly string[];
  /** The parts that the sheet links to, as their type and XML. The first is `xl/0.xml`. */
  readonly linked?: readonly (readonly [string, string])[];
  readonly pivotCache?: string;
}

function cellXml(cell: TestCell, reference: string) {
  if (cell === null) return "";
  if (typeof cell === "string") return `<c r="${reference}" t="str"><v>${cell}</v></c>`;
  if (typeof cell === "number") return `<c r="${reference}"><v>${cell}</v></c>`;
  return `<c r="${reference}"${"xml" in cell ? cell.xml : ` s="${cell.style}"><v>${cell.value}</v>`}</c>`;
}

/** A synthetic workbook of one sheet. */
export async function workbookOf(layout: Layout) {
  const { rows, before = "", after = "", sheetName = "Data", names = {}, formats = [], linked = [] } = layout;
  const parts = new Map(blankWorkbook());
  const edit = (name: string, from: string | RegExp, to: string) =>
    parts.set(name, parts.get(name)?.replace(from, () => to) ?? "");
  const link = (type: string, target: string) =>
    `<Relationship Id="${target}" Type="x/${type}" Target="/xl/${target}"/>`;
  const cells = rows.map(
    (row, i) =>
      `<row r="${i + 1}">${row.map((cell, j) => cellXml(cell, columnLetters(j) + String(i + 1))).join("")}</row>`,
  );
  parts.set(SHEET, `<worksheet>${before}<sheetData>${cells.join("")}</sheetData>${after}</worksheet>`);
  const defined = Object.entries(names).map(
    ([name, text]) => `<definedName name="${name}">${text}</definedName>`,
  );
  edit("xl/workbook.xml", '"Data"', `"${sheetName}"`);
  edit("xl/workbook.xml", "</sheets>", `</sheets><definedNames>${defined.join("")}</definedNames>`);
  const codes = formats.map(
    (code, k) => `<numFmt numFmtId="${200 + k}" formatCode="${code.replaceAll('"', "&quot;")}"/>`,
  );
  const styles = formats.map((_, k) => `<xf numFmtId="${200 + k}"/>`);
  parts.set(
    "xl/styles.xml",
    `<styleSheet><numFmts>${codes.join("")}</numFmts><cellXfs><xf/>${styles.join("")}</cellXfs></styleSheet>`,
  );
  linked.forEach(([, xml], k) => parts.set(`xl/${k}.xml`, xml));
  const links = linked.map(([type], k) => link(type, `${k}.xml`));
  parts.set("xl/worksheets/_rels/sheet1.xml.rels", `<Relationships>${links.join("")}</Relationships>`);
  if (layout.pivotCache) {
    parts.set("xl/cache.xml", layout.pivotCache);
    edit("xl/_rels/workbook.xml.rels", /(?=<\/Relationships>)/, link("pivotCacheDefinition", "cache.xml"));
  }
  const entries = await Promise.all([...parts].map(([name, xml]) => zipEntry(name, [xml])));
  return new Uint8Array(Buffer.concat([...writeZip(entries)]));
}
