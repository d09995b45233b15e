import { refusal } from "@w/core/internal";
import { byteString } from "../binary/byte-reader.js";
import { type Cursor, checkTag } from "./cursor.js";
import {
  FIRST_TAGGED,
  type StataHeader,
  LISTS,
  OLD_TYPE_SUM,
  SIZES,
  beforeZero,
  mostVariables,
  unsigned,
} from "./layout.js";

const OLD_MOST_STRING_BYTES = 244;
const MAP_BYTES = 14 * 8;

/** The first fields of a file, on which the layout of the rest depends. */
type Opening = Pick<StataHeader, "release" | "littleEndian" | "rows" | "dataLabel" | "timestamp"> & {
  readonly count: number;
};

function checkRelease(release: number): void {
  if (release in SIZES) return;
  if (!(release >= 102 && release < 200)) throw new RangeError("it does not start as a Stata file does");
  const details = `This Stata file is in format ${release}, and only formats 113 to 119 are read. Open it in Stata, and save it with "saveold".`;
  throw refusal("unknown-format", details);
}

async function readOldOpening(cursor: Cursor, [release, order]: Uint8Array): Promise<Opening> {
  checkRelease(release);
  if (release >= FIRST_TAGGED || (order !== 1 && order !== 2))
    throw new RangeError("its first bytes are not valid");
  const littleEndian = order === 2;
  const count = unsigned(await cursor.bytes(2), littleEndian);
  const rows = unsigned(await cursor.bytes(4), littleEndian);
  return {
    release,
    littleEndian,
    count,
    rows,
    dataLabel: await cursor.bytes(81),
    timestamp: await cursor.bytes(18),
  };
}

async function readOpening(cursor: Cursor): Promise<Opening> {
  const first = await cursor.bytes(4);
  if (byteString(first) !== "<sta") return readOldOpening(cursor, first);
  await cursor.expect("ta_dta><header><release>");
  const release = Number(byteString(await cursor.bytes(3)));
  checkRelease(release);
  await cursor.expect("</release><byteorder>");
  const order = byteString(await cursor.bytes(3));
  if (release < FIRST_TAGGED || !/^[LM]SF$/.test(order))
    throw new RangeError("its first bytes are not valid");
  const littleEndian = order === "LSF";
  const numberAfter = async (tags: string, size: number): Promise<number> => {
    await cursor.expect(tags);
    return unsigned(await cursor.bytes(size), littleEndian);
  };
  const sizes = SIZES[release];
  const count = await numberAfter("</byteorder><K>", sizes.variables);
  const rows = await numberAfter("</K><N>", sizes.observations);
  const dataLabel = await cursor.bytes(await numberAfter("</N><label>", sizes.dataLabelLength));
  const timestamp = await cursor.bytes(await numberAfter("</label><timestamp>", 1));
  await cursor.expect("</timestamp></header><map>");
  // The map says where each part starts. Some programs write it wrongly, and the parts come in order anyway.
  await cursor.pass(MAP_BYTES);
  await cursor.expect("</map>");
  return { release, littleEndian, count, rows, dataLabel, timestamp };
}

async function readCharacteristics(
  cursor: Cursor,
  { release, littleEndian }: Opening,
): Promise<Uint8Array[]> {
  const found: Uint8Array[] = [];
  const next = async (): Promise<Uint8Array> => cursor.bytes(unsigned(await cursor.bytes(4), littleEndian));
  if (release < FIRST_TAGGED) {
    while ((await cursor.bytes(1))[0] !== 0) found.push(await next());
    await cursor.expect("\0\0\0\0");
    return found;
  }
  await cursor.expect("<characteristics>");
  let tag = await cursor.bytes(4);
  for (; byteString(tag) === "<ch>"; tag = await cursor.bytes(4)) {
    found.push(await next());
    await cursor.expect("</ch>");
  }
  checkTag(tag, "</ch");
  await cursor.expect("aracteristics><data>");
  return found;
}

/** Reads a file up to its first observation. */
export async function readHeader(cursor: Cursor): Promise<StataHeader> {
  const opening = await readOpening(cursor);
  const { release, littleEndian, count } = opening;
  if (count === 0) throw refusal("empty-file", "This Stata file has no variables.");
  if (count > mostVariables(release))
    throw new RangeError("it declares more variables than its format holds");
  const tagged = release >= FIRST_TAGGED;
  const sizes = SIZES[release];
  async function list(tag: string, size: number, length = count): Promise<Uint8Array[]> {
    if (tagged) await cursor.expect(`<${tag}>`);
    const bytes = await cursor.bytes(size * length);
    if (tagged) await cursor.expect(`</${tag}>`);
    return Array.from({ length }, (_, k) => bytes.subarray(k * size, (k + 1) * size));
  }
  const numbers = (fields: Uint8Array[]): number[] => fields.map((field) => unsigned(field, littleEndian));

  const types = numbers(await list("variable_types", tagged ? 2 : 1));
  const lists: Uint8Array[][] = [];
  let order: number[] = [];
  for (const { tag, size } of LISTS) {
    lists.push((await list(tag, sizes[size])).map(beforeZero));
    if (lists.length === 1) order = numbers(await list("sortlist", sizes.variables, count + 1));
  }
  const [names, formats, labelSets, labels] = lists;
  return {
    ...opening,
    variables: types.map((type, k) => ({
      type: tagged || type <= OLD_MOST_STRING_BYTES ? type : OLD_TYPE_SUM - type,
      name: names[k],
      format: formats[k],
      labelSet: labelSets[k],
      label: labels[k],
    })),
    sortedBy: order.slice(0, order.indexOf(0)),
    characteristics: await readCharacteristics(cursor, opening),
  };
}
