import { option, quote, refusal } from "@w/core/internal";

/** Turns pieces of bytes into text. It is called without a piece at the end. */
type Decode = (piece?: Uint8Array) => string;

const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The encoding that a byte-order mark declares, and the mark's length. */
export function byteOrderMark(head: Uint8Array): { encoding: string; length: number } | undefined {
  const found = MARKS.find(([, mark]) => mark.every((byte, i) => head[i] === byte));
  return found && { encoding: found[0], length: found[1].length };
}

/** UTF-16 without a mark, which shows as a zero in every other byte wherever the text is Latin. */
export function unmarkedUtf16(head: Uint8Array): string | undefined {
  if (!head.includes(0)) return undefined;
  const zeros = [0, 0];
  head.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  if (Math.max(even, odd) <= head.length / 6 || Math.min(even, odd) > head.length / 50) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** The standard name of an encoding that a user gave. */
export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label.replace(/^cp932$/i, "shift_jis").replace(/^cp949$/i, "euc-kr")).encoding;
  } catch {
    const examples = "utf-8, utf-16le, windows-1250, windows-1251, macintosh, gbk or shift_jis";
    throw refusal("invalid-option", `${option("encoding")} does not know ${quote(label)}. Try ${examples}.`);
  }
}

function utf32Decoder(littleEndian: boolean): Decode {
  let [point, filled] = [0, 0];
  return (piece) => {
    if (!piece && filled > 0) throw new RangeError("The last character is cut short.");
    let text = "";
    for (const byte of piece ?? []) {
      point += byte * 256 ** (littleEndian ? filled : 3 - filled);
      if (++filled < 4) continue;
      text += String.fromCodePoint(point);
      [point, filled] = [0, 0];
    }
    return text;
  };
}

/** A decoder that throws on bytes which the encoding does not allow. */
export function strictDecoder(encoding: string): Decode {
  if (encoding.startsWith("utf-32")) return utf32Decoder(encoding.endsWith("le"));
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  // Without `stream`, Node 20 takes Windows-1252 for Latin-1, and loses its dashes and quotation marks.
  return (piece) => (piece ? decoder.decode(piece, { stream: true }) : decoder.decode());
}
