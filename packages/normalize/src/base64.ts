// Both are global in Node and in browsers, but belong to no edition of ECMAScript.
declare function atob(text: string): string;
declare function btoa(bytes: string): string;

/** A multiple of three bytes, so that the pieces join without padding. */
const PIECE = 3 * 2048;

/** Base64 of little-endian float64 values. */
export function encodeFloats(values: Float64Array): string {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  for (let i = 0; i < values.length; i++) view.setFloat64(8 * i, values[i], true);
  const bytes = new Uint8Array(view.buffer);
  let text = "";
  for (let i = 0; i < bytes.length; i += PIECE)
    text += btoa(String.fromCharCode(...bytes.subarray(i, i + PIECE)));
  return text;
}

/** The values that `encodeFloats` wrote, or `undefined` if the text is not base64 of whole values. */
export function decodeFloats(text: string): Float64Array | undefined {
  let bytes: string;
  try {
    bytes = atob(text);
  } catch {
    return undefined;
  }
  if (bytes.length % 8 !== 0) return undefined;
  const view = new DataView(new ArrayBuffer(bytes.length));
  for (let i = 0; i < bytes.length; i++) view.setUint8(i, bytes.charCodeAt(i));
  return new Float64Array(bytes.length / 8).map((_, i) => view.getFloat64(8 * i, true));
}
