import { ByteReader, byteString } from "../binary/byte-reader.js";
import { withoutPadding } from "../binary/text-codec.js";
import { EXTENSION } from "./layout.js";
import { type Records, extensionData } from "./records.js";

const CODE_PAGES = new Map([
  [819, "windows-1252"],
  [866, "ibm866"],
  [932, "shift_jis"],
  [936, "gbk"],
  [949, "euc-kr"],
  [950, "big5"],
  [9066, "windows-874"],
  [10000, "macintosh"],
  [20866, "koi8-r"],
  [20932, "euc-jp"],
  [51932, "euc-jp"],
  [51949, "euc-kr"],
  [54936, "gb18030"],
  [65001, "utf-8"],
]);
/** These say only "ASCII", and SPSS wrote them whatever the encoding was. */
const UNINFORMATIVE_PAGES = [-1, 0, 2, 3, 20127];
const ISO_8859_PAGES = 28590;

function labelOfPage(page: number): string {
  const iso = page > ISO_8859_PAGES && page <= ISO_8859_PAGES + 16;
  return CODE_PAGES.get(page) ?? (iso ? `iso-8859-${page - ISO_8859_PAGES}` : `windows-${page}`);
}

/** The encoding that a file declares: by name where it has both, since the code page is often wrong. */
export function declaredEncoding(records: Records): string | undefined {
  const name = extensionData(records, EXTENSION.encoding).at(0);
  if (name?.length) {
    const label = byteString(withoutPadding(name));
    const page = /^(?:cp|ms|windows-)(\d+)$/i.exec(label);
    return page ? labelOfPage(Number(page[1])) : label;
  }
  const integers = extensionData(records, EXTENSION.integers).at(0);
  const page =
    integers?.length === 32 ? new ByteReader(integers.subarray(28), records.littleEndian).int32() : 0;
  return UNINFORMATIVE_PAGES.includes(page) ? undefined : labelOfPage(page);
}
