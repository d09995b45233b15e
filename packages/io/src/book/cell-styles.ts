import { FIRST_FORMAT, stylesPart } from "../xlsx/blank-workbook.js";

/** How a cell looks. Colours are six hexadecimal digits. */
export interface Look {
  /** Excel's number format. */
  readonly format?: string;
  readonly size?: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly colour?: string;
  readonly fill?: string;
  readonly align?: "left" | "center";
  readonly vertical?: "top" | "center" | "bottom";
  /** The colours of the lines at the left and below. */
  readonly left?: string;
  readonly below?: string;
}

/** The report's colours. */
export const COLOUR = {
  ink: "17242B",
  muted: "56666F",
  line: "DFE5E8",
  rule: "9DADB5",
  sunken: "F4F6F7",
  accent: "0B6E75",
  tint: "E3F1F2",
  white: "FFFFFF",
} as const;

export const USUAL_SIZE = 10;

/** Numbers each different item in the order of first use. */
function placeIn(list: Map<string, number>, item: string): number {
  if (!list.has(item)) list.set(item, list.size);
  return list.get(item) ?? 0;
}

function fontOf({ bold, italic, underline, size = USUAL_SIZE, colour = COLOUR.ink }: Look): string {
  const marks = `${bold ? "<b/>" : ""}${italic ? "<i/>" : ""}${underline ? "<u/>" : ""}`;
  return `<font>${marks}<sz val="${size}"/><color rgb="FF${colour}"/><name val="Arial"/><family val="2"/></font>`;
}

function borderOf({ left, below }: Look): string {
  const side = (name: string, colour?: string): string =>
    colour ? `<${name} style="thin"><color rgb="FF${colour}"/></${name}>` : `<${name}/>`;
  return `<border>${side("left", left)}<right/><top/>${side("bottom", below)}<diagonal/></border>`;
}

/** Gathers the looks that a workbook uses, and writes its styles. */
export class CellStyles {
  readonly #formats = new Map<string, number>();
  readonly #fonts = new Map([[fontOf({}), 0]]);
  readonly #fills = new Map<string, number>();
  readonly #borders = new Map([[borderOf({}), 0]]);
  readonly #cells = new Map([['<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>', 0]]);

  /** The number by which cells name a look. */
  numberOf(look: Look): number {
    const { format, fill, align = "left", vertical = "center" } = look;
    const solid = `<fill><patternFill patternType="solid"><fgColor rgb="FF${fill ?? ""}"/></patternFill></fill>`;
    const parts = [
      `numFmtId="${format ? FIRST_FORMAT + placeIn(this.#formats, format) : 0}"`,
      `fontId="${placeIn(this.#fonts, fontOf(look))}"`,
      // Every workbook starts with two fills of Excel's own.
      `fillId="${fill ? 2 + placeIn(this.#fills, solid) : 0}"`,
      `borderId="${placeIn(this.#borders, borderOf(look))}"`,
      'xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1"',
    ];
    const alignment = `<alignment horizontal="${align}" vertical="${vertical}" wrapText="1"/>`;
    return placeIn(this.#cells, `<xf ${parts.join(" ")}>${alignment}</xf>`);
  }

  toXml(): string {
    return stylesPart({
      formats: [...this.#formats.keys()],
      fonts: [...this.#fonts.keys()],
      fills: [...this.#fills.keys()],
      borders: [...this.#borders.keys()],
      cells: [...this.#cells.keys()],
    });
  }
}
