import { option, refusal } from "@w/core/internal";
import { strictDecoder } from "./encoding.js";
import { toUtf8 } from "./utf8.js";

/** Turns pieces of text in some encoding into UTF-8. It is called without a piece at the end. */
export function transcoder(encoding: string): (piece?: Uint8Array) => Uint8Array {
  const decode = strictDecoder(encoding);
  return (piece) => {
    try {
      return toUtf8(decode(piece));
    } catch {
      const details = `The text is not valid ${encoding.toUpperCase()}. If none of it is lost, name its encoding with ${option("encoding")}.`;
      throw refusal("invalid-encoding", details);
    }
  };
}
