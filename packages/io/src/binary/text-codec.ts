import type { Issue } from "@w/core";
import { issue, option, quote, refusal } from "@w/core/internal";
import { byteString } from "./byte-reader.js";
import { utf8 } from "./byte-writer.js";

/** Turns a file's bytes into text and back. */
export interface TextCodec {
  /** The name of the encoding. */
  readonly encoding: string;
  /** A field without its padding, and without a last character that its width cut in two. */
  decode(bytes: Uint8Array): string;
  /** `undefined` if the encoding lacks one of the characters. */
  encode(text: string): Uint8Array | undefined;
}

const SPACE = 0x20;
const LONGEST_PLAIN_TEXT = 32;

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
function textCodec(label: string, onInvalid: (text: string) => void): TextCodec {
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
function guessingCodec(onGuess: (encoding: string) => void): TextCodec {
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

/** The codec for an encoding, or for a file that declares none. It tells once of a guess, or of text that is not valid. */
export function codecFor(label: string | undefined, detected: string[], issues: Issue[]): TextCodec {
  let told = false;
  if (label === undefined) {
    return guessingCodec((encoding) => {
      if (!told) detected.push(`the encoding ${encoding}, as the file declares none (${option("encoding")})`);
      told = true;
    });
  }
  return textCodec(label, (text) => {
    const details = `Some text, such as ${quote(text)}, is not valid ${label}. If the file is in another encoding, name it with ${option("encoding")}.`;
    if (!told) issues.push(issue("warning", "invalid-text", details));
    told = true;
  });
}
