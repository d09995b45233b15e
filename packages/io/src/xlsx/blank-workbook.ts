const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;

export const SHEET_PART = "xl/worksheets/sheet1.xml";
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

/** The name and text of each part of a workbook of one sheet, but for the sheet itself. */
export function blankWorkbook(): [name: string, xml: string][] {
  const font = '<sz val="11"/><name val="Calibri"/>';
  const types = [
    `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    contentType("xl/workbook.xml", "sheet.main"),
    contentType("xl/styles.xml", "styles"),
    contentType(SHEET_PART, "worksheet"),
    "</Types>",
  ];
  const styles = [
    `${DECLARATION}<styleSheet ${MAIN}><numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy\\-mm\\-dd"/>`,
    '<numFmt numFmtId="165" formatCode="yyyy\\-mm\\-dd\\ hh:mm:ss"/></numFmts>',
    `<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="4">${cellStyle(0, 0)}${cellStyle(0, 1)}${cellStyle(164, 0)}${cellStyle(165, 0)}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ];
  const sheets = '<sheets><sheet name="Data" sheetId="1" r:id="rId1"/></sheets>';
  return [
    ["[Content_Types].xml", types.join("")],
    ["_rels/.rels", linkList(["officeDocument", "xl/workbook.xml"])],
    ["xl/workbook.xml", `${DECLARATION}<workbook ${MAIN} xmlns:r="${LINKS}">${sheets}</workbook>`],
    [
      "xl/_rels/workbook.xml.rels",
      linkList(["worksheet", "worksheets/sheet1.xml"], ["styles", "styles.xml"]),
    ],
    ["xl/styles.xml", styles.join("")],
  ];
}

/** What comes before a sheet's rows: a header that stays in view, and columns wide enough to show a date. */
export function sheetStart(): string {
  const view =
    '<sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView>';
  const widths = '<sheetFormatPr defaultColWidth="19" defaultRowHeight="15"/>';
  return `${DECLARATION}<worksheet ${MAIN}><sheetViews>${view}</sheetViews>${widths}<sheetData>`;
}

export const SHEET_END = "</sheetData></worksheet>";
