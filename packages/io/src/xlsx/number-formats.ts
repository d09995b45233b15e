import { percent } from "@w/core/internal";
import { format, getFormatDateInfo, isDateFormat, isPercentFormat, isValidFormat } from "numfmt";
import { MS_PER_DAY } from "../binary/column-kinds.js";
import type { GridValue } from "../grid/grid.js";
import { attribute, elements, findElement } from "./xml.js";

/** How a cell's number is read under its format. */
export interface NumberReader {
  readonly kind: "date" | "percentage" | "code";
  readonly read: (value: number) => GridValue;
}

/** The serial number of 1 January 1970. Serial numbers count days, and take 1900 for a leap year. */
export const SERIAL_OF_1970 = 25_569;
export const FIRST_TRUE_SERIAL = 61;
export const LAST_SERIAL = 2_958_465;
const DAYS_FROM_1900_TO_1904 = 1462;

const ISO_DATE = "yyyy-mm-dd";
const range = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, k) => first + k);
/** Formats that a workbook gives by number alone. Those that follow the reader's locale stand here in ISO form. */
const BUILT_IN = new Map<number, string>([
  ...[14, ...range(27, 31), 36, ...range(50, 58), 71, 72, 81].map((id) => [id, ISO_DATE] as const),
  ...range(32, 35).map((id) => [id, "h:mm:ss"] as const),
  [9, "0%"],
  [10, "0.00%"],
  [15, "d-mmm-yy"],
  [16, "d-mmm"],
  [17, "mmm-yy"],
  [18, "h:mm AM/PM"],
  [19, "h:mm:ss AM/PM"],
  [20, "h:mm"],
  [21, "h:mm:ss"],
  [22, `${ISO_DATE} hh:mm`],
  [45, "mm:ss"],
  [46, "[h]:mm:ss"],
  [47, "mm:ss.0"],
]);
/** Formats such as `00000` and `000-00`, with which codes keep their leading zeros. */
const ZERO_PADDED = /^0(?:0|\\?[- ])*0$/;

/** A time of more days than this, shown without a date, is a moment on some date and not a duration. */
const LONGEST_DURATION = 10_000;

/**
 * A format of time whose largest unit runs on and does not start again: "mm:ss" becomes "[mm]:ss", which shows
 * 65 minutes as 65:00, not 05:00. One that does so already, or that tells the time of day, stays as it is.
 */
function elapsedFormat(code: string): string {
  if (/\[[hms]+\]|AM\/PM|A\/P/i.test(code)) return code;
  return code.replace(/^((?:"[^"]*"|\[[^\]]*\]|[\\_*].|[^hms"[\\_*])*)(h+|m+|s+)/i, "$1[$2]");
}

function dateReader(code: string, shift: number): NumberReader["read"] {
  const { year, month, day, hours, seconds } = getFormatDateInfo(code);
  // numfmt reports the minutes of "mm:ss" as a month.
  const hasDate = year || day || (month && !seconds);
  const elapsed = elapsedFormat(code);
  const isWhole = year && month && day;
  const isIso =
    code.replace(/\\|"|;@$|^\[\$-[\w-]+\]/g, "").toLowerCase() === ISO_DATE || code.includes("[$-F800]");
  return (value) => {
    const serial = value + (hasDate ? shift : 0);
    if (serial < 0 || serial >= LAST_SERIAL + 1) return value;
    if (!hasDate && serial < LONGEST_DURATION) return format(elapsed, serial, { nbsp: false });
    if (!isWhole || !(hours || isIso) || serial < FIRST_TRUE_SERIAL)
      return format(code, serial, { nbsp: false });
    const time = Math.round((serial - SERIAL_OF_1970) * MS_PER_DAY);
    return new Date(hours ? time : Math.floor(time / MS_PER_DAY) * MS_PER_DAY);
  };
}

/** A percentage keeps every digit, and any other number stays a number, however its format rounds it. */
function readerFor(code: string, shift: number): NumberReader | undefined {
  if (!isValidFormat(code)) return undefined;
  if (isDateFormat(code)) return { kind: "date", read: dateReader(code, shift) };
  if (isPercentFormat(code)) return { kind: "percentage", read: (value) => percent(value, 15) };
  if (!ZERO_PADDED.test(code)) return undefined;
  const read = (value: number): GridValue => {
    const text = Number.isSafeInteger(value) ? format(code, value, { nbsp: false }) : String(value);
    return text === String(value) ? value : text;
  };
  return { kind: "code", read };
}

/** For each style of cell, how its numbers are read, if not as they are. */
export function numberReaders(styles: string, from1904: boolean): (NumberReader | undefined)[] {
  const codes = new Map(BUILT_IN);
  for (const { tag } of elements(findElement(styles, "numFmts")?.content ?? "", "numFmt")) {
    codes.set(Number(attribute(tag, "numFmtId")), attribute(tag, "formatCode") ?? "General");
  }
  const readers = new Map(
    [...codes].map(([id, code]) => [id, readerFor(code, from1904 ? DAYS_FROM_1900_TO_1904 : 0)]),
  );
  const cellStyles = elements(findElement(styles, "cellXfs")?.content ?? "", "xf");
  return Array.from(cellStyles, ({ tag }) => readers.get(Number(attribute(tag, "numFmtId"))));
}
