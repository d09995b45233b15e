// The constants of the SPSS system file format, as the GNU PSPP Developers Guide describes it.

/** What messages call the format. */
export const SPSS = "SPSS";

/** A case is a run of slots. A number takes one, and text one for every eight bytes. */
export const SLOT_BYTES = 8;
export const SYSTEM_MISSING: number = -Number.MAX_VALUE;
/** What is added to a small whole number to make its one-byte code. */
export const USUAL_BIAS = 100;
export const SPACE = 0x20;

/** Where the layout code lies in the header, and where the header ends. */
export const HEADER = { layout: 64, end: 176 } as const;
export const COMPRESSION = { none: 0, bytecode: 1, zlib: 2 } as const;
export const RECORD = { variable: 2, labels: 3, labelled: 4, documents: 6, extension: 7, end: 999 } as const;
export const EXTENSION = {
  integers: 3,
  floats: 4,
  responseSets: 7,
  display: 11,
  longNames: 13,
  veryLongStrings: 14,
  cases: 16,
  countedValueSets: 19,
  encoding: 20,
  longStringLabels: 21,
  longStringMissing: 22,
} as const;

/** The width of a variable record that only carries on the text before it. */
export const CONTINUATION = -1;

/** Text wider than this is stored as several variables, its segments, each filled to this width. */
export const SEGMENT_BYTES = 255;
export const MOST_TEXT_BYTES = 32_767;

/** The declared widths of a variable's segments. Room is counted at 252 bytes a segment, though 255 are used. */
export function segmentWidths(width: number): number[] {
  if (width <= SEGMENT_BYTES) return [width];
  const full = Math.ceil(width / 252) - 1;
  return [...new Array<number>(full).fill(SEGMENT_BYTES), width - 252 * full];
}

/** The slots taken by a number, whose width is 0, or by one segment of text. */
export function slotsOf(width: number): number {
  return Math.max(1, Math.ceil(width / SLOT_BYTES));
}

/** Dates are seconds since 14 October 1582. This is where `Date` starts counting. */
export const SECONDS_TO_1970 = 12_219_379_200;

export const FORMAT = { text: 1, number: 5, dateTime: 22, sortableDate: 39 } as const;
/** DATE, DATETIME, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE and YMDHMS. */
export const DATE_FORMATS: readonly number[] = [20, 22, 23, 24, 28, 29, 30, 38, 39, 41];
/** TIME, DTIME and MTIME. */
export const TIME_FORMATS: readonly number[] = [21, 25, 40];

/** A print format as it is stored. */
export function printFormat(type: number, width: number, decimals: number = 0): number {
  return (type << 16) | (width << 8) | decimals;
}
