import { type Readings, readingsOf } from "@w/core/internal";
import { readingsOfCell } from "../../grid/cell-number.js";
import type { GridValue } from "../../grid/grid.js";

export const BLANK = 0;
export const TEXT = 1;
export const NUMBER = 2;
/** A mark that stands where a figure would, such as ":", ".." or "(X)". */
export const NO_FIGURE = 3;

/** Flags after a figure, as in "510 p", "510(e)", "510E" and "510*". */
const FLAG = /(?<=[\d%])(?: [bcdefnprsuz]{1,3}| ?[A-Fpr]| ?[([]\w{1,2}[)\]]| ?[*†‡]{1,3})$/;
const MARK =
  /^(?:[.:*…/·\p{Pd}]+(?: [a-z]{1,3})?|[([][a-z][)\]]|x|n[./]?a\.?|n\.?p\.?|null|nan|no data|suppressed|(?:±|\+\/-).*)$/iu;
const WHOLE = /^\d{1,15}$/;

/** What a cell's figure is under each decimal mark, without its flags. */
export function readingsOfFigure(cell: GridValue): Readings {
  if (typeof cell !== "string") return readingsOfCell(cell);
  const text = cell.trim();
  // A workbook's percentage has a point, whatever its owner's mark.
  if (/^\d+\.\d+%$/.test(text)) return { ".": readingsOf(text.slice(0, -1))["."], ",": undefined };
  return readingsOfCell(text.replace(FLAG, ""));
}

export function kindOf(cell: GridValue): number {
  if (typeof cell === "number") return NUMBER;
  if (typeof cell !== "string") return cell === null ? BLANK : TEXT;
  if (WHOLE.test(cell)) return NUMBER;
  const text = cell.trim();
  if (text === "") return BLANK;
  if (MARK.test(text)) return NO_FIGURE;
  const readings = readingsOfFigure(text);
  return readings["."] === undefined && readings[","] === undefined ? TEXT : NUMBER;
}
