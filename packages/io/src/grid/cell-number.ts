import { type Readings, readingsOf } from "../text/spelled-number.js";
import type { Cell } from "./grid.js";

export const PERCENT: RegExp = /^\s*[%％]|[%％]\s*$/;

/** What a cell means as a number under each decimal mark. "48%" is 48. */
export function readingsOfCell(cell: Cell): Readings {
  if (typeof cell === "string") return readingsOf(cell.replace(PERCENT, ""));
  const value = typeof cell === "number" && Number.isFinite(cell) ? cell : undefined;
  return { ".": value, ",": value };
}

/** Whether a cell is a number or a percentage, however it is written. */
export function isNumber(cell: Cell): boolean {
  const readings = readingsOfCell(cell);
  return (readings["."] ?? readings[","]) !== undefined;
}
