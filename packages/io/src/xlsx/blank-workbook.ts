import { escapeXml } from "./xml.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;

export function sheetPartName(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

export const SHEET_PART: string = sheetPartName(0);
export const STYLES_PART = "xl/styles.xml";
/** The number of a workbook's first number format. Lower ones are Excel's own. */
export const FIRST_FORMAT = 164;
/** The index of each style of cell. */
export const STYLE = { header: 1, date: 2, timestamp: 3 } as const;

function linkList(...links: readonly (readonly [type: string, target: string])[]): string {
  const items = links.map(
    ([type, target], k) => `<Relationship Id="rId${k + 1}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join("")}</Relationships>`;
}

function contentType(part: string, type: string): string {
  return `<Override PartName="/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
}

function cellStyle(numberFormat: number, font: number): string {
  return `<xf numFmtId="${numberFormat}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
}

/** The styles of a workbook. Each item is XML, but for the codes of the number formats. */
export function stylesPart(
  lists: Readonly<Record<"formats" | "fonts" | "fills" | "borders" | "cells", readonly string[]>>,
): string {
  const list = (name: string, items: readonly string[]): string =>
    `<${name} count="${items.length}">${items.join("")}</${name}>`;
  const formats = lists.formats.map(
    (code, k) => `<numFmt numFmtId="${FIRST_FORMAT + k}" formatCode="${escapeXml(code)}"/>`,
  );
  const usualFills = ["none", "gray125"].map((type) => `<fill><patternFill patternType="${type}"/></fill>`);
  return [
    `${DECLARATION}<styleSheet ${MAIN}>`,
    list("numFmts", formats),
    list("fonts", lists.fonts),
    list("fills", [...usualFills, ...lists.fills]),
    list("borders", lists.borders),
    list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
    list("cellXfs", lists.cells),
    list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
    "</styleSheet>",
  ].join("");
}

/** The name and text of each part that ties a workbook together: all but its sheets and styles. */
export function workbookParts(
  sheetNames: readonly string[],
  definedNames: readonly string[] = [],
): [name: string, xml: string][] {
  const types = [
    `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    contentType("xl/workbook.xml", "sheet.main"),
    contentType(STYLES_PART, "styles"),
    ...sheetNames.map((_, k) => contentType(sheetPartName(k), "worksheet")),
    "</Types>",
  ];
  const sheets = sheetNames.map(
    (name, k) => `<sheet name="${escapeXml(name)}" sheetId="${k + 1}" r:id="rId${k + 1}"/>`,
  );
  const defined = definedNames.length > 0 ? `<definedNames>${definedNames.join("")}</definedNames>` : "";
  const links = sheetNames.map((_, k) => ["worksheet", sheetPartName(k).slice("xl/".length)] as const);
  return [
    ["[Content_Types].xml", types.join("")],
    ["_rels/.rels", linkList(["officeDocument", "xl/workbook.xml"])],
    [
      "xl/workbook.xml",
      `${DECLARATION}<workbook ${MAIN} xmlns:r="${LINKS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join("")}</sheets>${defined}</workbook>`,
    ],
    ["xl/_rels/workbook.xml.rels", linkList(...links, ["styles", "styles.xml"])],
  ];
}

/** The name and text of each part of a workbook of one sheet, but for the sheet itself. */
export function blankWorkbook(): [name: string, xml: string][] {
  const font = '<sz val="11"/><name val="Calibri"/>';
  const styles = stylesPart({
    formats: ["yyyy\\-mm\\-dd", "yyyy\\-mm\\-dd\\ hh:mm:ss"],
    fonts: [`<font>${font}</font>`, `<font><b/>${font}</font>`],
    fills: [],
    borders: ["<border><left/><right/><top/><bottom/><diagonal/></border>"],
    cells: [cellStyle(0, 0), cellStyle(0, 1), cellStyle(FIRST_FORMAT, 0), cellStyle(FIRST_FORMAT + 1, 0)],
  });
  return [...workbookParts(["Data"]), [STYLES_PART, styles]];
}

/** A whole sheet, from its elements. */
export function worksheetPart(elements: readonly string[]): string {
  return `${DECLARATION}<worksheet ${MAIN}>${elements.join("")}</worksheet>`;
}

/** What comes before a sheet's rows: a header that stays in view, and columns wide enough to show a date. */
export function sheetStart(): string {
  const view =
    '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView>';
  const widths = '<sheetFormatPr defaultColWidth="19" defaultRowHeight="15"/>';
  return `${DECLARATION}<worksheet ${MAIN}><sheetViews>${view}</sheetViews>${widths}<sheetData>`;
}

export const SHEET_END = "</sheetData></worksheet>";
