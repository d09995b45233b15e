/** Reads values in order from bytes. Reading past the end throws a `RangeError`, and allocates nothing. */
export class ByteReader {
  at = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #littleEndian: boolean;

  constructor(bytes: Uint8Array, littleEndian: boolean = true) {
    this.#bytes = bytes;
    this.#view = viewOf(bytes);
    this.#littleEndian = littleEndian;
  }

  /** How many bytes are still to be read. */
  get left(): number {
    return this.#bytes.length - this.at;
  }

  /** Moves on by `length` bytes, and returns where they start. */
  skip(length: number): number {
    if (!(length >= 0 && length <= this.left)) throw new RangeError("a record runs past the end");
    this.at += length;
    return this.at - length;
  }

  /** The next bytes, not copied. */
  bytes(length: number): Uint8Array {
    return this.#bytes.subarray(this.skip(length), this.at);
  }

  uint8(): number {
    return this.#view.getUint8(this.skip(1));
  }

  uint16(): number {
    return this.#view.getUint16(this.skip(2), this.#littleEndian);
  }

  int32(): number {
    return this.#view.getInt32(this.skip(4), this.#littleEndian);
  }

  uint32(): number {
    return this.int32() >>> 0;
  }

  /** Exact up to 2^53, which is beyond any true size or offset. */
  int64(): number {
    return Number(this.#view.getBigInt64(this.skip(8), this.#littleEndian));
  }

  float64(): number {
    return this.#view.getFloat64(this.skip(8), this.#littleEndian);
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One character for each byte: for signatures, and for keys that are compared but never shown. */
export function byteString(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return text;
}
