import { decimalValue, printedFloat } from "@w/core/internal";
import type { DecodedArray, ParquetParsers, SchemaTree } from "hyparquet";
import { DEFAULT_PARSERS, convert, parseFloat16 } from "hyparquet/src/convert.js";
import { clockTime } from "../binary/clock-time.js";
import { binaryValue } from "../binary/stored-values.js";

export type Decoder = Parameters<typeof convert>[1];

const PER_SECOND = { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 };
const OLD_TIME_UNITS = new Map<unknown, keyof typeof PER_SECOND>([
  ["TIME_MILLIS", "MILLIS"],
  ["TIME_MICROS", "MICROS"],
]);

/** Text stays text, even if it is marked as JSON, and other bytes are never taken for broken text. */
export const PARSERS: ParquetParsers = {
  ...DEFAULT_PARSERS,
  stringFromBytes: binaryValue,
  jsonFromBytes: binaryValue,
  geometryFromBytes: binaryValue,
  geographyFromBytes: binaryValue,
};

/** What the library needs to decode a leaf's pages, once they are unpacked. */
export function decoderFor(schemaPath: SchemaTree[]): Decoder {
  const { element, path } = schemaPath[schemaPath.length - 1];
  if (!element.type) throw new RangeError("a column has no type");
  return {
    pathInSchema: path,
    type: element.type,
    element,
    schemaPath,
    codec: "UNCOMPRESSED",
    parsers: PARSERS,
  };
}

function unscaled(value: unknown): bigint | number {
  if (!(value instanceof Uint8Array)) return value as bigint | number;
  return BigInt.asIntN(
    8 * value.length,
    value.reduce((sum, byte) => (sum << 8n) | BigInt(byte), 0n),
  );
}

function ownConversion({ element }: Decoder): ((value: unknown) => unknown) | undefined {
  const { type, logical_type: logical, converted_type: converted } = element;
  if (logical?.type === "DECIMAL" || converted === "DECIMAL") {
    const scale = logical?.type === "DECIMAL" ? logical.scale : (element.scale ?? 0);
    return (value) => decimalValue(unscaled(value), scale);
  }
  if (type === "FLOAT") return (value) => printedFloat(Number(value), 32);
  if (logical?.type === "FLOAT16")
    return (value) => printedFloat(parseFloat16(value as Uint8Array) ?? NaN, 16);
  const unit = logical?.type === "TIME" ? logical.unit : OLD_TIME_UNITS.get(converted);
  if (unit) return (value) => clockTime(Number(value) / PER_SECOND[unit]);
  if (logical?.type === "DATE") return (value) => PARSERS.dateFromDays(Number(value)) as unknown;
  const opaque = type === "FIXED_LEN_BYTE_ARRAY" && logical?.type !== "UUID";
  return opaque || converted === "BSON" ? (value) => binaryValue(value as Uint8Array) : undefined;
}

/** Stored values as ones that a table can hold. The library rounds decimals, widens floats bit for bit, and leaves times as counts. */
export function plainValues(stored: DecodedArray, decoder: Decoder): ArrayLike<unknown> {
  const conversion = ownConversion(decoder);
  return conversion ? Array.from<unknown, unknown>(stored, conversion) : convert(stored, decoder);
}

/** The same for a leaf of a nested column: `read` decodes its rows, each of which may be a list of lists. */
export async function plainLeaves(
  decoder: Decoder,
  read: (decoder: Decoder) => Promise<unknown[]>,
): Promise<unknown[]> {
  const conversion = ownConversion(decoder);
  if (!conversion) return read(decoder);
  const plain = (value: unknown): unknown =>
    Array.isArray(value)
      ? value.map(plain)
      : value === null || value === undefined
        ? value
        : conversion(value);
  const element = { ...decoder.element, converted_type: undefined, logical_type: undefined };
  return (await read({ ...decoder, element, utf8: false })).map(plain);
}
