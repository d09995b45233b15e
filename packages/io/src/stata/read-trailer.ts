import { ByteReader, byteString } from "../binary/byte-reader.js";
import { checkTag } from "./cursor.js";
import { FIRST_TAGGED, type StataHeader, SIZES, type Trailer, beforeZero, unsigned } from "./layout.js";

const BINARY = 129;

/** A long string, which observations refer to by the place where it first stands. */
export interface StrL {
  readonly bytes: Uint8Array;
  readonly isBinary: boolean;
}

/** The parts that follow the observations, as they are stored and as they are looked up. */
export interface ParsedTrailer extends Trailer {
  /** The long string that an observation's 8 bytes refer to, or `undefined` for empty text. */
  strLAt(reference: Uint8Array): StrL | undefined;
  /** By the name of their set, the labels of stored longs. A label ends at its first zero byte. */
  readonly labelsBySet: ReadonlyMap<string, ReadonlyMap<number, Uint8Array>>;
}

function readLabelSet(reader: ByteReader, { release }: StataHeader): [string, Map<number, Uint8Array>] {
  const length = reader.uint32();
  const name = byteString(beforeZero(reader.bytes(SIZES[release].name)));
  reader.skip(3);
  const [count, textLength] = [reader.uint32(), reader.uint32()];
  const used = 8 + 8 * count + textLength;
  if (used > length || length - 8 > reader.left)
    throw new RangeError("a set of value labels does not have the size that it declares");
  const [starts, values] = [0, 1].map(() => Array.from({ length: count }, () => reader.int32()));
  const text = reader.bytes(textLength);
  reader.skip(length - used);
  if (starts.some((start) => start < 0 || start > textLength))
    throw new RangeError("a value label lies outside its set");
  return [name, new Map(values.map((value, k) => [value, text.subarray(starts[k])]))];
}

/** Reads all that follows the last observation. */
export function readTrailer(bytes: Uint8Array, header: StataHeader): ParsedTrailer {
  const { release, littleEndian, variables } = header;
  const sizes = SIZES[release];
  const tagged = release >= FIRST_TAGGED;
  const reader = new ByteReader(bytes, littleEndian);
  const comes = (tag: string): boolean =>
    byteString(bytes.subarray(reader.at, reader.at + tag.length)) === tag;
  const expect = (tag: string): void => {
    if (tagged) checkTag(reader.bytes(tag.length), tag);
  };
  const keyOf = (variable: number, observation: number): number =>
    observation * (variables.length + 1) + variable;

  expect("</data><strls>");
  let start = reader.at;
  const texts = new Map<number, StrL>();
  while (tagged && comes("GSO")) {
    reader.skip(3);
    const key = keyOf(reader.uint32(), unsigned(reader.bytes(sizes.observations), littleEndian));
    texts.set(key, { isBinary: reader.uint8() === BINARY, bytes: reader.bytes(reader.uint32()) });
  }
  const strLs = bytes.subarray(start, reader.at);

  expect("</strls><value_labels>");
  start = reader.at;
  const labelsBySet = new Map<string, Map<number, Uint8Array>>();
  while (tagged ? comes("<lbl>") : reader.left > 0) {
    expect("<lbl>");
    labelsBySet.set(...readLabelSet(reader, header));
    expect("</lbl>");
  }
  const labelSets = bytes.subarray(start, reader.at);
  expect("</value_labels></stata_dta>");

  function strLAt(reference: Uint8Array): StrL | undefined {
    const variable = unsigned(reference.subarray(0, sizes.strLVariable), littleEndian);
    const key = keyOf(variable, unsigned(reference.subarray(sizes.strLVariable), littleEndian));
    if (key !== 0 && !texts.has(key))
      throw new RangeError("an observation refers to a long string that is not there");
    return texts.get(key);
  }
  return { strLs, labelSets, strLAt, labelsBySet };
}
