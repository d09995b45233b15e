import { type Readings, readingsOf } from "@w/core/internal";
import type { GridValue } from "./grid.js";

export const PERCENT: RegExp = /^\s*[%％]|[%％]\s*$/;

/** What a cell means as a number under each decimal mark. "48%" is 48. */
export function readingsOfCell(cell: GridValue): Readings {
  if (typeof cell === "string") return readingsOf(cell.replace(PERCENT, ""));
  const value = typeof cell === "number" && Number.isFinite(cell) ? cell : undefined;
  return { ".": value, ",": value };
}

/** A cell's number, with a point taken as the decimal mark where it could be either. */
export function numberIn(cell: GridValue): number | undefined {
  const readings = readingsOfCell(cell);
  return readings["."] ?? readings[","];
}

/** Whether a cell is a number or a percentage, however it is written. */
export function isNumber(cell: GridValue): boolean {
  return numberIn(cell) !== undefined;
}
