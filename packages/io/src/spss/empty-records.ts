import { ByteWriter, utf8 } from "../binary/byte-writer.js";
import { COMPRESSION, EXTENSION, SPACE, SYSTEM_MISSING, USUAL_BIAS } from "./layout.js";
import type { Records } from "./records.js";

/** The largest number but one, negated: the open lower end of a range of missing values. */
const LOWEST = -1.7976931348623155e308;
const FILE_LABEL_BYTES = 64;

/** The records of a little-endian UTF-8 file that has no variables yet. */
export function emptyRecords(zlib: boolean): Records {
  const [version, machine, ieee754, bytecode, littleEndian, utf8Page] = [[20, 0, 0], -1, 1, 1, 2, 65001];
  const integers = new ByteWriter().int32(...version, machine, ieee754, bytecode, littleEndian, utf8Page);
  const floats = new ByteWriter().float64(SYSTEM_MISSING, Number.MAX_VALUE, LOWEST);
  return {
    littleEndian: true,
    product: utf8("@(#) SPSS DATA FILE Weighbridge"),
    compression: zlib ? COMPRESSION.zlib : COMPRESSION.bytecode,
    weight: -1,
    cases: 0,
    bias: USUAL_BIAS,
    // The format's mark for an unknown date of creation, so that the same input gives the same bytes.
    stamp: new ByteWriter()
      .bytes("01 Jan 7000:00:00")
      .bytes("", FILE_LABEL_BYTES, SPACE)
      .uint8(0, 0, 0)
      .done(),
    variables: [],
    labelSets: [],
    documents: [],
    extensions: [
      { subtype: EXTENSION.integers, size: 4, data: integers.done() },
      { subtype: EXTENSION.floats, size: 8, data: floats.done() },
      { subtype: EXTENSION.encoding, size: 1, data: utf8("UTF-8") },
    ],
  };
}
