import type { CodedColumn, Column, Level } from "@w/core";
import { printedFloat } from "@w/core/internal";
import { byteString, viewOf } from "../binary/byte-reader.js";
import { LevelCoder } from "../binary/level-coder.js";
import { binaryValue } from "../binary/stored-values.js";
import type { TextCodec } from "../binary/text-codec.js";
import { dateFormatter } from "./dates.js";
import { LETTER_STEP, MISSING, TYPE, type StataVariable, beforeZero, isText, widthOf } from "./layout.js";
import type { ParsedTrailer, StrL } from "./read-trailer.js";

/** What a file's variables have in common. */
interface StataContext {
  readonly littleEndian: boolean;
  readonly rowBytes: number;
  readonly codec: TextCodec;
  readonly trailer: ParsedTrailer;
}

/** Gathers one variable from blocks of whole observations. */
export interface StataColumnReader {
  add(block: Uint8Array): void;
  done(): Column;
}

/**
 * What a column is read for. As `"levels"`, a lettered missing value is a level that counts as missing. As
 * `"numbers"` it is `NaN`, unless the variable labels numbers. For `"conversion"` it stays only if it has a label.
 */
export type Use = "levels" | "numbers" | "conversion";

/** A stored whole number as a double, in which missing values keep their letters. */
function widened(value: number, missing: number): number {
  return value < missing ? value : MISSING.double + (value - missing) * LETTER_STEP;
}

function numberReader(type: number, little: boolean): (view: DataView, at: number) => number {
  if (type === TYPE.byte) return (view, at) => widened(view.getInt8(at), MISSING.byte);
  if (type === TYPE.int) return (view, at) => widened(view.getInt16(at, little), MISSING.int);
  if (type === TYPE.long) return (view, at) => widened(view.getInt32(at, little), MISSING.long);
  if (type === TYPE.double) return (view, at) => view.getFloat64(at, little);
  return (view, at) => {
    const value = view.getFloat32(at, little);
    if (!(value < MISSING.float)) return (value / MISSING.float) * MISSING.double;
    return Number.isInteger(value) && Math.abs(value) < 2 ** 24 ? value : printedFloat(value, 32);
  };
}

/** A number, a lettered missing value such as ".a", or `undefined` for the plain missing value. */
function levelOf(value: number): Level | undefined {
  if (value < MISSING.double) return value;
  const letter = Math.floor((value - MISSING.double) / LETTER_STEP);
  return letter >= 1 && letter <= 26 ? `.${String.fromCharCode(96 + letter)}` : undefined;
}

const isLettered = (value: number): boolean => value > MISSING.double && levelOf(value) !== undefined;

function labelsOf({ labelSet }: StataVariable, { trailer, codec }: StataContext): Map<Level, string> {
  const labelOf = new Map<Level, string>();
  for (const [value, label] of trailer.labelsBySet.get(byteString(labelSet)) ?? []) {
    const level = levelOf(widened(value, MISSING.long));
    if (level !== undefined) labelOf.set(level, codec.decode(beforeZero(label)));
  }
  return labelOf;
}

/** Labelled codes are levels, used or not. */
function codedColumn(values: Float64Array, labelOf: ReadonlyMap<Level, string>, use: Use): CodedColumn {
  const coder = new LevelCoder();
  for (const level of labelOf.keys()) coder.code(level);
  const found = new Int32Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const level = levelOf(values[row]);
    const isDropped = use === "conversion" && typeof level === "string" && !labelOf.has(level);
    found[row] = level === undefined || isDropped ? -1 : coder.code(level);
  }
  const { codes, levels } = coder.sorted(found);
  const missingLevels = levels.filter((level) => typeof level === "string");
  return {
    codes,
    levels,
    ...(labelOf.size > 0 && { labels: levels.map((level) => labelOf.get(level) || undefined) }),
    ...(missingLevels.length > 0 && { missingLevels }),
  };
}

function textReader(
  { type }: StataVariable,
  offset: number,
  { rowBytes, codec, trailer }: StataContext,
): StataColumnReader {
  const width = widthOf(type);
  const texts: string[] = [];
  // Any number of observations may share one long string.
  const decoded = new Map<StrL, string>();
  function textIn(field: Uint8Array): string {
    if (type !== TYPE.strL) return codec.decode(beforeZero(field));
    const strL = trailer.strLAt(field);
    if (!strL) return "";
    const text =
      decoded.get(strL) ?? (strL.isBinary ? binaryValue(strL.bytes) : codec.decode(beforeZero(strL.bytes)));
    decoded.set(strL, text);
    return text;
  }
  return {
    add(block) {
      for (let at = offset; at < block.length; at += rowBytes)
        texts.push(textIn(block.subarray(at, at + width)));
    },
    done: () => texts,
  };
}

/** Which variable to read, over how many observations. `onLettered` hears if it has a lettered missing value. */
interface ColumnRequest {
  readonly variable: StataVariable;
  readonly offset: number;
  readonly rows: number;
  readonly use: Use;
  readonly onLettered: () => void;
}

export function columnReader(
  { variable, offset, rows, use, onLettered }: ColumnRequest,
  context: StataContext,
): StataColumnReader {
  if (isText(variable.type)) return textReader(variable, offset, context);
  const { rowBytes } = context;
  const numberAt = numberReader(variable.type, context.littleEndian);
  const values = new Float64Array(rows);
  let filled = 0;
  let lettered = false;
  return {
    add(block) {
      const view = viewOf(block);
      for (let at = offset; at < block.length; at += rowBytes) {
        const value = numberAt(view, at);
        lettered ||= isLettered(value);
        values[filled++] = value;
      }
    },
    done() {
      if (lettered) onLettered();
      const asDate = dateFormatter(byteString(variable.format));
      if (asDate && use !== "numbers")
        return Array.from(values, (value) => (value < MISSING.double ? asDate(value) : null));
      const labelOf = asDate ? new Map<Level, string>() : labelsOf(variable, context);
      const isCoded =
        use === "numbers"
          ? [...labelOf.keys()].some((level) => typeof level === "number")
          : labelOf.size > 0 || (lettered && use === "levels");
      if (isCoded) return codedColumn(values, labelOf, use);
      for (let row = 0; row < rows; row++) if (values[row] >= MISSING.double) values[row] = NaN;
      return values;
    },
  };
}
