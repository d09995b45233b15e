const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const encoder = new TextEncoder();
/** Below this length, joining characters is quicker than a call to the decoder. */
const SHORT_TEXT = 12;

/** The text of a range of UTF-8 bytes. */
export function fromUtf8(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  if (end - start <= SHORT_TEXT) {
    let text = "";
    let at = start;
    while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]);
    if (at === end) return text;
  }
  return decoder.decode(bytes.subarray(start, end));
}

export function toUtf8(text: string): Uint8Array {
  return encoder.encode(text);
}
