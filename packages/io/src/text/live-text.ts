import { refusal } from "@w/core/internal";
import { binaryFormatOf } from "../find-format.js";
import type { Chunks } from "../format.js";
import { joinBytes } from "../source.js";
import { byteOrderMark, encodingNamed, strictDecoder, unmarkedUtf16 } from "./encoding.js";
import { transcoder } from "./transcoder.js";
import { toUtf8 } from "./utf8.js";

type Transcode = ReturnType<typeof transcoder>;

const LONGEST_MARK = 4;
/** How much of a line, from its first byte beyond ASCII, tells the encoding. */
const SAMPLE_BYTES = 64;

function encodingOf(sample: Uint8Array): string {
  try {
    strictDecoder("utf-8")(sample);
    return "utf-8";
  } catch {
    return "windows-1252";
  }
}

/**
 * Passes ASCII on, until the first line with anything else shows the text to be UTF-8 or Windows-1252.
 * A later invalid byte becomes U+FFFD, so that it spoils one cell and does not end the stream.
 */
function detectingTranscoder(): Transcode {
  let held: Uint8Array = new Uint8Array();
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  return (piece) => {
    const bytes = joinBytes([held, piece ?? new Uint8Array()]);
    held = new Uint8Array();
    if (!decoder) {
      const first = bytes.findIndex((byte) => byte >= 0x80);
      if (first < 0) return bytes;
      const sample = bytes.subarray(first, first + SAMPLE_BYTES);
      const lineEnd = sample.findIndex((byte) => byte === 10 || byte === 13) + 1;
      if (piece && lineEnd === 0 && sample.length < SAMPLE_BYTES) {
        held = sample;
        return bytes.subarray(0, first);
      }
      decoder = new TextDecoder(encodingOf(sample.subarray(0, lineEnd || undefined)));
    }
    return toUtf8(decoder.decode(bytes, { stream: true }) + (piece ? "" : decoder.decode()));
  };
}

/** A stream as UTF-8. Its encoding is the one given, its mark's, or else the one that it first shows. */
export async function* liveText(stream: Chunks, given?: string): AsyncGenerator<Uint8Array, undefined> {
  let head: Uint8Array = new Uint8Array();
  let transcode: Transcode | undefined;
  const begin = (): Uint8Array => {
    const binary = binaryFormatOf(head);
    if (binary) throw refusal("unknown-format", `A stream must be CSV, TSV or JSON Lines, not ${binary}.`);
    const mark = byteOrderMark(head);
    const encoding = given === undefined ? (mark?.encoding ?? unmarkedUtf16(head)) : encodingNamed(given);
    transcode = encoding === undefined ? detectingTranscoder() : transcoder(encoding);
    return transcode(head.subarray(mark?.length));
  };
  for await (const chunk of stream) {
    if (transcode) yield transcode(chunk);
    else if ((head = joinBytes([head, chunk])).length >= LONGEST_MARK) yield begin();
  }
  if (!transcode) yield begin();
  if (transcode) yield transcode();
}
