import type { CodedColumn, Column, Level } from "@w/core";
import { levelName } from "@w/core/internal";
import { ByteReader, viewOf } from "../binary/byte-reader.js";
import { clockTime } from "../binary/clock-time.js";
import { LevelCoder } from "../binary/level-coder.js";
import type { CaseBlock } from "./cases.js";
import {
  DATE_FORMATS,
  EXTENSION,
  SECONDS_TO_1970,
  SLOT_BYTES,
  SYSTEM_MISSING,
  TIME_FORMATS,
} from "./layout.js";
import { type Records, extensionData } from "./records.js";
import type { TextCodec } from "../binary/text-codec.js";
import { type SpssVariable, textSpans } from "./variables.js";

/** Gathers one variable from blocks of cases. */
interface ColumnReader {
  add(block: CaseBlock): void;
  done(): Column;
}

/** What a file's variables have in common. */
export interface FileContext {
  readonly records: Records;
  readonly codec: TextCodec;
}

function joined<T extends Float64Array | Int32Array>(
  parts: readonly T[],
  Type: new (length: number) => T,
): T {
  if (parts.length === 1) return parts[0];
  const all = new Type(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

function numbersIn({ rows, bytes }: CaseBlock, { slot }: SpssVariable, records: Records): Float64Array {
  const { littleEndian } = records;
  const floats = extensionData(records, EXTENSION.floats).find(({ length }) => length === 24);
  const ownMissing = floats ? viewOf(floats).getFloat64(0, littleEndian) : SYSTEM_MISSING;
  const view = viewOf(bytes);
  const values = new Float64Array(rows);
  const step = bytes.length / rows;
  for (let row = 0, at = slot * SLOT_BYTES; row < rows; row++, at += step) {
    const value = view.getFloat64(at, littleEndian);
    values[row] = value === SYSTEM_MISSING || value === ownMissing ? NaN : value;
  }
  return values;
}

function textsIn({ rows, bytes }: CaseBlock, variable: SpssVariable, codec: TextCodec): string[] {
  const spans = textSpans(variable);
  const field = new Uint8Array(variable.width);
  const step = bytes.length / rows;
  return Array.from({ length: rows }, (_, row) => {
    let filled = 0;
    for (const { at, length } of spans) {
      const part = bytes.subarray(row * step + at, row * step + at + length);
      if (length === field.length) return codec.decode(part);
      field.set(part, filled);
      filled += length;
    }
    return codec.decode(field);
  });
}

/** How a variable's numbers are shown, if not as numbers. One that is no possible date stays a number. */
function formatter({ format }: SpssVariable): ((value: number) => Date | string | number) | undefined {
  if (TIME_FORMATS.includes(format)) return (value) => (Math.abs(value) < 1e9 ? clockTime(value) : value);
  if (!DATE_FORMATS.includes(format)) return undefined;
  return (value) =>
    value >= 86_400 && value < 8e12 ? new Date(Math.round((value - SECONDS_TO_1970) * 1000)) : value;
}

function storedValue(variable: SpssVariable, { records, codec }: FileContext): (bytes: Uint8Array) => Level {
  return variable.width === 0
    ? (bytes) => new ByteReader(bytes, records.littleEndian).float64()
    : (bytes) => codec.decode(bytes.subarray(0, variable.width));
}

function userMissing(variable: SpssVariable, context: FileContext): (value: Level) => boolean {
  const values = variable.missing.map(storedValue(variable, context));
  if (!variable.missingRange) return (value) => values.includes(value);
  const [low, high, other] = values;
  return (value) => (value >= low && value <= high) || value === other;
}

/** Codes for a variable with value labels or user-missing values. Labelled codes are levels, used or not. */
function codedReader(variable: SpssVariable, context: FileContext): ColumnReader {
  const { records, codec } = context;
  const stored = storedValue(variable, context);
  const labelOf = new Map<Level, string>();
  for (const { value, label } of variable.labelSets.flat()) {
    const level = stored(value);
    if (!labelOf.has(level) && level !== SYSTEM_MISSING) labelOf.set(level, codec.decode(label));
  }
  const coder = new LevelCoder();
  for (const level of labelOf.keys()) coder.code(level);
  const parts: Int32Array[] = [];
  return {
    add(block) {
      const values =
        variable.width === 0 ? numbersIn(block, variable, records) : textsIn(block, variable, codec);
      const codes = new Int32Array(block.rows);
      for (let i = 0; i < codes.length; i++) codes[i] = Number.isNaN(values[i]) ? -1 : coder.code(values[i]);
      parts.push(codes);
    },
    done(): CodedColumn {
      const { codes, levels } = coder.sorted(joined(parts, Int32Array));
      const format = formatter(variable);
      const shown = (level: Level): Level =>
        (format && typeof level === "number" && levelName(format(level))) || level;
      return {
        codes,
        levels: levels.map(shown),
        ...(labelOf.size > 0 && { labels: levels.map((level) => labelOf.get(level) || undefined) }),
        ...(variable.missing.length > 0 && {
          missingLevels: levels.filter(userMissing(variable, context)).map(shown),
        }),
      };
    },
  };
}

/** A reader for a variable. With `numeric`, dates and numbers with no labels come bare, and user-missing ones as `NaN`. */
export function columnReader(
  variable: SpssVariable,
  context: FileContext,
  numeric: boolean = false,
): ColumnReader {
  const keepsLabels = variable.labelSets.length > 0 && !formatter(variable);
  const bare = numeric && variable.width === 0 && !keepsLabels;
  if (!bare && variable.labelSets.length + variable.missing.length > 0) return codedReader(variable, context);
  if (variable.width > 0) {
    const texts: string[][] = [];
    return { add: (block) => texts.push(textsIn(block, variable, context.codec)), done: () => texts.flat() };
  }
  const parts: Float64Array[] = [];
  return {
    add: (block) => parts.push(numbersIn(block, variable, context.records)),
    done() {
      const values = joined(parts, Float64Array);
      const format = formatter(variable);
      if (format && !bare) return Array.from(values, (value) => (Number.isNaN(value) ? null : format(value)));
      const isUserMissing = userMissing(variable, context);
      return variable.missing.length > 0
        ? values.map((value) => (isUserMissing(value) ? NaN : value))
        : values;
    },
  };
}
