import { quote } from "@w/core/internal";
import { ByteReader, byteString } from "../binary/byte-reader.js";
import { damaged } from "../binary/damage.js";
import {
  CONTINUATION,
  EXTENSION,
  SEGMENT_BYTES,
  SLOT_BYTES,
  SPSS,
  segmentWidths,
  slotsOf,
} from "./layout.js";
import { type Records, type ValueLabel, extensionData } from "./records.js";
import { type TextCodec, withoutPadding } from "../binary/text-codec.js";

/** A variable as its user knows it. Values are still bytes. */
export interface SpssVariable {
  readonly name: string;
  readonly label?: string;
  /** Its first slot in a case. */
  readonly slot: number;
  /** 0 for a number, or the width of text, all segments together. */
  readonly width: number;
  /** The type of its print format. */
  readonly format: number;
  readonly labelSets: (readonly ValueLabel[])[];
  readonly missing: Uint8Array[];
  /** Whether the first two of `missing` are the ends of a range. */
  readonly missingRange: boolean;
}

const TAB = 9;
const EQUALS = 0x3d;

/** A short name as a key. It is compared as bytes, because it may end in half a character. */
export function shortKey(name: Uint8Array): string {
  return byteString(withoutPadding(name)).replace(/[a-z]/g, (letter) => letter.toUpperCase());
}

/** The `SHORT=value` entries of a subtype's records. A short name may repeat, so each has a queue of values. */
function entries(records: Records, subtype: number): Map<string, Uint8Array[]> {
  const found = new Map<string, Uint8Array[]>();
  for (const data of extensionData(records, subtype)) {
    for (let start = 0, end; start < data.length; start = end + 1) {
      end = data.indexOf(TAB, start);
      if (end < 0) end = data.length;
      const entry = data.subarray(start, end);
      const equals = entry.indexOf(EQUALS);
      if (equals < 0) continue;
      const key = shortKey(entry.subarray(0, equals));
      found.set(key, [...(found.get(key) ?? []), withoutPadding(entry.subarray(equals + 1))]);
    }
  }
  return found;
}

/** The slot after a variable, having checked that the records of its segments are all in place. */
function endOf({ name, slot, width }: SpssVariable, records: Records): number {
  for (const segment of segmentWidths(width)) {
    const own = records.variables.slice(slot, (slot += slotsOf(segment)));
    const fits = (each: { width: number }, k: number): boolean =>
      k > 0 ? each.width === CONTINUATION : each.width >= 0 && slotsOf(each.width) === own.length;
    if (own.length < slotsOf(segment) || !own.every(fits) || (own[0].width === 0) !== (width === 0)) {
      throw damaged(SPSS, `the definition of ${quote(name)} does not match its width`);
    }
  }
  return slot;
}

function listVariables(records: Records, codec: TextCodec): SpssVariable[] {
  const longNames = entries(records, EXTENSION.longNames);
  const longWidths = entries(records, EXTENSION.veryLongStrings);
  const variables: SpssVariable[] = [];
  for (let slot = 0; slot < records.variables.length;) {
    const { width, shortName, label, print, missing, missingRange } = records.variables[slot];
    const key = shortKey(shortName);
    const longName = longNames.get(key)?.shift();
    const longWidth = width === SEGMENT_BYTES ? longWidths.get(key)?.shift() : undefined;
    const digits = longWidth ? /^\d{1,5}$/.exec(byteString(longWidth)) : null;
    const variable: SpssVariable = {
      name: codec.decode(longName?.length ? longName : shortName),
      label: label && codec.decode(label),
      slot,
      width: Math.max(width, Number(digits?.[0] ?? width)),
      format: (print >> 16) & 0xff,
      labelSets: [],
      missing: [...missing],
      missingRange,
    };
    variables.push(variable);
    slot = endOf(variable, records);
  }
  return variables;
}

function readLongLabels(reader: ByteReader, variable: SpssVariable | undefined): void {
  const labels: ValueLabel[] = [];
  reader.skip(4);
  for (let count = reader.int32(); count > 0; count--) {
    labels.push({ value: reader.bytes(reader.int32()), label: reader.bytes(reader.int32()) });
  }
  variable?.labelSets.push(labels);
}

function readLongMissing(reader: ByteReader, variable: SpssVariable | undefined): void {
  const count = reader.uint8();
  const length = reader.int32();
  for (let k = 0; k < count; k++) {
    // Some writers repeat the length before each value.
    if (k > 0 && reader.int32() !== length) reader.at -= 4;
    const value = reader.bytes(length);
    variable?.missing.push(value);
  }
}

/** Adds the value labels and missing values of text wider than a slot, which have records of their own. */
function addLongStringValues(variables: readonly SpssVariable[], records: Records, codec: TextCodec): void {
  const texts = variables.filter(({ width }) => width > 0);
  const byShortName = new Map(texts.map((each) => [shortKey(records.variables[each.slot].shortName), each]));
  const byName = new Map(texts.map((each) => [each.name.toUpperCase(), each]));
  const kinds = [
    [EXTENSION.longStringLabels, readLongLabels],
    [EXTENSION.longStringMissing, readLongMissing],
  ] as const;
  try {
    for (const [subtype, read] of kinds) {
      for (const data of extensionData(records, subtype)) {
        const reader = new ByteReader(data, records.littleEndian);
        while (reader.left > 0) {
          const name = reader.bytes(reader.int32());
          read(reader, byName.get(codec.decode(name).toUpperCase()) ?? byShortName.get(shortKey(name)));
        }
      }
    }
  } catch {
    throw damaged(SPSS, "the labels or missing values of its long text variables are not valid");
  }
}

/** Joins what the records say about each variable. */
export function readVariables(records: Records, codec: TextCodec): SpssVariable[] {
  const variables = listVariables(records, codec);
  if (variables.length === 0) throw damaged(SPSS, "it has no variables");
  const bySlot = new Map(variables.map((each) => [each.slot, each]));
  for (const { labels, slots } of records.labelSets) {
    for (const slot of new Set(slots)) {
      const variable = bySlot.get(slot);
      if (!variable) throw damaged(SPSS, "some of its value labels belong to no variable");
      variable.labelSets.push(labels);
    }
  }
  addLongStringValues(variables, records, codec);
  return variables;
}

/** Where the bytes of a text variable lie in a case: one span for each segment that holds any. */
export function textSpans({
  slot,
  width,
}: Pick<SpssVariable, "slot" | "width">): { at: number; length: number }[] {
  return Array.from({ length: Math.ceil(width / SEGMENT_BYTES) }, (_, k) => ({
    at: (slot + k * slotsOf(SEGMENT_BYTES)) * SLOT_BYTES,
    length: Math.min(SEGMENT_BYTES, width - k * SEGMENT_BYTES),
  }));
}
