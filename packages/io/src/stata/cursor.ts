import { byteString } from "../binary/byte-reader.js";
import { fileChanged } from "../file-error.js";
import { FLEETING, type Source } from "../source.js";

/** Throws unless some bytes spell the tag that belongs where they stand. */
export function checkTag(bytes: Uint8Array, tag: string): void {
  if (byteString(bytes) !== tag) throw new RangeError(`${tag} is not where it belongs`);
}

/** Reads a source in order, holding one piece of it. Reading past the end throws a `RangeError`, and allocates nothing. */
export class Cursor {
  /** How many bytes are still to be read. */
  left: number;
  readonly #pieces: AsyncGenerator<Uint8Array, void>;
  #piece: Uint8Array = new Uint8Array();

  constructor(source: Source) {
    this.left = source.size;
    this.#pieces = (async function* () {
      yield* source.chunks(FLEETING);
    })();
  }

  #check(length: number): void {
    if (length > this.left) throw new RangeError("a part of it runs past the end");
  }

  /** Moves on by `length` bytes, copying them to `into` if it is given. */
  async pass(length: number, into?: Uint8Array): Promise<void> {
    this.#check(length);
    this.left -= length;
    for (let done = 0; done < length;) {
      if (this.#piece.length === 0) {
        const { value } = await this.#pieces.next();
        if (!value) throw fileChanged();
        this.#piece = value;
      }
      const part = this.#piece.subarray(0, length - done);
      into?.set(part, done);
      this.#piece = this.#piece.subarray(part.length);
      done += part.length;
    }
  }

  /** A copy of the next bytes. */
  async bytes(length: number): Promise<Uint8Array> {
    this.#check(length);
    const bytes = new Uint8Array(length);
    await this.pass(length, bytes);
    return bytes;
  }

  async expect(tag: string): Promise<void> {
    checkTag(await this.bytes(tag.length), tag);
  }

  async close(): Promise<void> {
    await this.#pieces.return();
  }
}
