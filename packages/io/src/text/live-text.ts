import type { Chunks } from "../format.js";
import { joinBytes } from "../source.js";
import { byteOrderMark, encodingNamed } from "./encoding.js";
import { transcoder } from "./transcoder.js";

const LONGEST_MARK = 4;

/** A stream as UTF-8. It cannot be read twice, so its encoding is the one given, its mark's, or else UTF-8. */
export async function* liveText(stream: Chunks, given?: string): AsyncGenerator<Uint8Array, undefined> {
  let head: Uint8Array = new Uint8Array();
  let transcode: ReturnType<typeof transcoder> | undefined;
  const begin = (): Uint8Array => {
    const mark = byteOrderMark(head);
    transcode = transcoder(given === undefined ? (mark?.encoding ?? "utf-8") : encodingNamed(given));
    return transcode(head.subarray(mark?.length));
  };
  for await (const chunk of stream) {
    if (transcode) yield transcode(chunk);
    else if ((head = joinBytes([head, chunk])).length >= LONGEST_MARK) yield begin();
  }
  yield transcode ? transcode() : begin();
}
