import { option, quote, refusal } from "@w/core/internal";
import { ByteReader, byteString } from "../binary/byte-reader.js";
import { utf8 } from "../binary/byte-writer.js";
import { EXTENSION, SPACE } from "./layout.js";
import { type Records, extensionData } from "./records.js";

/** Turns a file's bytes into text and back. */
export interface TextCodec {
  /** The name of the encoding. */
  readonly encoding: string;
  /** A field without its padding, and without a last character that its width cut in two. */
  decode(bytes: Uint8Array): string;
  /** `undefined` if the encoding lacks one of the characters. */
  encode(text: string): Uint8Array | undefined;
}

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
const LONGEST_PLAIN_TEXT = 32;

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

export function withoutPadding(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] === SPACE || bytes[end - 1] === 0)) end--;
  return bytes.subarray(0, end);
}

/** Short ASCII text, for which a call to `TextDecoder` costs more than the decoding. */
function plainText(bytes: Uint8Array): string | undefined {
  return bytes.length <= LONGEST_PLAIN_TEXT && bytes.every((byte) => byte < 0x80)
    ? byteString(bytes)
    : undefined;
}

function decoderFor(label: string): { encoding: string; decode: (bytes: Uint8Array) => string } {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(label, { ignoreBOM: true });
  } catch {
    const details = `The encoding ${quote(label)} is not known. Name the right one with ${option("encoding")}.`;
    throw refusal("unknown-encoding", details);
  }
  return {
    encoding: decoder.encoding,
    decode(bytes) {
      // Streaming holds back a cut character, which the second call drops. Node needs it for Windows-1252 too.
      const text = decoder.decode(bytes, { stream: true });
      decoder.decode();
      return text;
    },
  };
}

/** Encodes by searching the one- and two-byte sequences, since `TextEncoder` knows only UTF-8. It is for names. */
function encodeBySearch(text: string, decode: (bytes: Uint8Array) => string): Uint8Array | undefined {
  const bytes: number[] = [];
  for (const character of text) {
    let found: Uint8Array | undefined;
    for (let code = 0; code <= 0xffff && !found; code = code === 0xff ? 0x8100 : code + 1) {
      const sequence = code > 0xff ? Uint8Array.of(code >> 8, code) : Uint8Array.of(code);
      if (decode(sequence) === character) found = sequence;
    }
    if (!found) return undefined;
    bytes.push(...found);
  }
  return Uint8Array.from(bytes);
}

/** The codec for an encoding. `onInvalid` hears of text that is not valid in it. */
export function textCodec(label: string, onInvalid: (text: string) => void): TextCodec {
  const { encoding, decode } = decoderFor(label);
  return {
    encoding,
    decode(field) {
      const bytes = withoutPadding(field);
      const text = plainText(bytes) ?? decode(bytes);
      if (text.includes("\ufffd")) onInvalid(text);
      return text;
    },
    encode: (text) => (encoding === "utf-8" ? utf8(text) : encodeBySearch(text, decode)),
  };
}

/** The codec for a file that declares no encoding: UTF-8 where the bytes are valid in it, else Windows-1252. */
export function guessingCodec(onGuess: (encoding: string) => void): TextCodec {
  const strict = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const western = textCodec("windows-1252", () => undefined);
  return {
    encoding: western.encoding,
    decode(field) {
      try {
        return strict.decode(withoutPadding(field));
      } catch {
        onGuess(western.encoding);
        return western.decode(field);
      }
    },
    // Any other character would be read according to the next reader's own guess.
    encode: (text) => (utf8(text).length === text.length ? utf8(text) : undefined),
  };
}
