import { viewOf } from "./byte-reader.js";

const UTF8 = new TextEncoder();

export function utf8(text: string): Uint8Array {
  return UTF8.encode(text);
}

/** Builds bytes from values in order. */
export class ByteWriter {
  #bytes = new Uint8Array(256);
  #view = viewOf(this.#bytes);
  #length = 0;
  readonly #littleEndian: boolean;

  constructor(littleEndian: boolean = true) {
    this.#littleEndian = littleEndian;
  }

  /** Makes room for `length` more bytes, and returns where they start. It may replace the buffer. */
  #claim(length: number): number {
    const start = this.#length;
    this.#length += length;
    if (this.#length > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.#length);
      larger.set(this.#bytes);
      this.#bytes = larger;
      this.#view = viewOf(larger);
    }
    return start;
  }

  /** Writes bytes, or text as UTF-8, and then `fill` up to `width` bytes in all. */
  bytes(content: Uint8Array | string, width: number = 0, fill: number = 0): this {
    const bytes = typeof content === "string" ? utf8(content) : content;
    const at = this.#claim(Math.max(bytes.length, width));
    this.#bytes.fill(fill, at + bytes.length, this.#length).set(bytes, at);
    return this;
  }

  #each(values: readonly number[], size: number, set: (at: number, value: number) => void): this {
    for (const value of values) set(this.#claim(size), value);
    return this;
  }

  uint8(...values: number[]): this {
    return this.bytes(Uint8Array.from(values));
  }

  uint16(...values: number[]): this {
    return this.#each(values, 2, (at, value) => {
      this.#view.setUint16(at, value, this.#littleEndian);
    });
  }

  /** Signed or not, the bytes are the same. */
  int32(...values: number[]): this {
    return this.#each(values, 4, (at, value) => {
      this.#view.setInt32(at, value, this.#littleEndian);
    });
  }

  int64(...values: number[]): this {
    return this.#each(values, 8, (at, value) => {
      this.#view.setBigInt64(at, BigInt(value), this.#littleEndian);
    });
  }

  float64(...values: number[]): this {
    return this.#each(values, 8, (at, value) => {
      this.#view.setFloat64(at, value, this.#littleEndian);
    });
  }

  done(): Uint8Array {
    return this.#bytes.subarray(0, this.#length);
  }
}
