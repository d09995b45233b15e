// The facts of Stata's file formats 113 to 119, which StataCorp describes under `help dta`.
import type { ByteWriter } from "../binary/byte-writer.js";

/** What messages call the format. */
export const STATA = "Stata";

/** The codes of storage types from format 117 on. A smaller code is a string of that many bytes. */
export const TYPE = {
  strL: 32768,
  double: 65526,
  float: 65527,
  long: 65528,
  int: 65529,
  byte: 65530,
} as const;
export const MOST_STRING_BYTES = 2045;
/** Before format 117, a number's type is a byte, and this is the sum of that byte and today's code. */
export const OLD_TYPE_SUM: number = 251 + TYPE.byte;

const WIDTHS: Readonly<Record<number, number | undefined>> = {
  [TYPE.strL]: 8,
  [TYPE.double]: 8,
  [TYPE.float]: 4,
  [TYPE.long]: 4,
  [TYPE.int]: 2,
  [TYPE.byte]: 1,
};

/** The bytes that a type takes in each observation. */
export function widthOf(type: number): number {
  const width = type >= 1 && type <= MOST_STRING_BYTES ? type : WIDTHS[type];
  if (width === undefined) throw new RangeError("a variable has no known type");
  return width;
}

export const isText = (type: number): boolean => type <= TYPE.strL;

/** Each type's largest values are missing ones: ".", and then ".a" to ".z". These are the values of ".". */
export const MISSING: Readonly<Record<Exclude<keyof typeof TYPE, "strL">, number>> = {
  byte: 101,
  int: 32741,
  long: 2147483621,
  float: 2 ** 127,
  double: 2 ** 1023,
};

/** The step from one missing value to the next, in a double. */
export const LETTER_STEP: number = 2 ** 1011;

/** Dates count from the start of 1960. */
export const MS_AT_1960: number = Date.UTC(1960, 0);

/** The first format whose parts stand between tags. */
export const FIRST_TAGGED = 117;
/** The first format in UTF-8. */
export const FIRST_UNICODE = 118;

/** The sizes in bytes of the fields that differ between formats. */
interface FieldSizes {
  readonly name: number;
  readonly format: number;
  readonly label: number;
  /** The count of variables, and a variable's number in the sort order. */
  readonly variables: number;
  readonly observations: number;
  readonly dataLabelLength: number;
  /** The share of a strL's 8-byte reference that is the number of its variable. */
  readonly strLVariable: number;
}

const OLD = {
  name: 33,
  format: 49,
  label: 81,
  variables: 2,
  observations: 4,
  dataLabelLength: 1,
  strLVariable: 4,
};
const UNICODE = {
  ...OLD,
  name: 129,
  format: 57,
  label: 321,
  observations: 8,
  dataLabelLength: 2,
  strLVariable: 2,
};

/** The formats that are read, by the number that a file calls its release. There never was a 116. */
export const SIZES: Readonly<Record<number, FieldSizes>> = {
  113: { ...OLD, format: 12 },
  114: OLD,
  115: OLD,
  117: OLD,
  118: UNICODE,
  119: { ...UNICODE, variables: 4, strLVariable: 3 },
};

export const mostVariables = (release: number): number => (release < 119 ? 32_767 : 120_000);

/** A variable as the file defines it. Its texts are in the file's encoding. */
export interface StataVariable {
  readonly type: number;
  readonly name: Uint8Array;
  /** The display format, such as "%td". */
  readonly format: Uint8Array;
  /** The name of its set of value labels. */
  readonly labelSet: Uint8Array;
  readonly label: Uint8Array;
}

/** The lists of texts that define the variables, in the file's order. The sort order stands after the first. */
export const LISTS = [
  { field: "name", tag: "varnames", size: "name" },
  { field: "format", tag: "formats", size: "format" },
  { field: "labelSet", tag: "value_label_names", size: "name" },
  { field: "label", tag: "variable_labels", size: "label" },
] as const;

/** All that stands before a file's observations. */
export interface StataHeader {
  readonly release: number;
  readonly littleEndian: boolean;
  readonly rows: number;
  readonly dataLabel: Uint8Array;
  readonly timestamp: Uint8Array;
  readonly variables: readonly StataVariable[];
  /** The variables by which the observations are sorted, counted from 1. */
  readonly sortedBy: readonly number[];
  /** Notes and other characteristics, each as it is stored. */
  readonly characteristics: readonly Uint8Array[];
}

/** The contents of the two parts that follow the observations, as they are stored. */
export interface Trailer {
  readonly strLs: Uint8Array;
  readonly labelSets: Uint8Array;
}

/** Where each variable starts in an observation, and last the observation's size. */
export function offsetsOf(variables: readonly StataVariable[]): number[] {
  let at = 0;
  return [0, ...variables.map(({ type }) => (at += widthOf(type)))];
}

/** A field's text, which ends at its first zero byte. What follows that is often junk. */
export function beforeZero(field: Uint8Array): Uint8Array {
  const end = field.indexOf(0);
  return end < 0 ? field : field.subarray(0, end);
}

/** A whole number of any size, in either byte order. */
export function unsigned(bytes: Uint8Array, littleEndian: boolean): number {
  const append = (number: number, byte: number): number => 256 * number + byte;
  return littleEndian ? bytes.reduceRight(append, 0) : bytes.reduce(append, 0);
}

/** Writes a whole number in 1, 2, 4 or 8 bytes. */
export function writeUnsigned(writer: ByteWriter, value: number, size: number): ByteWriter {
  return writer[size === 1 ? "uint8" : size === 2 ? "uint16" : size === 4 ? "int32" : "int64"](value);
}
