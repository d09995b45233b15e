import { ByteReader } from "../binary/byte-reader.js";

/** A FlatBuffers table. Fields are known by their position in its definition. */
export class FlatTable {
  readonly #view: DataView;
  /** Where the table starts in its bytes. */
  readonly at: number;

  /** The table that the offset at `pointer` leads to. */
  constructor(view: DataView, pointer: number) {
    this.#view = view;
    this.at = pointer + view.getUint32(pointer, true);
  }

  #place(field: number): number | undefined {
    const fields = this.at - this.#view.getInt32(this.at, true);
    const entry = 4 + 2 * field;
    const offset = entry < this.#view.getInt16(fields, true) ? this.#view.getInt16(fields + entry, true) : 0;
    return offset === 0 ? undefined : this.at + offset;
  }

  uint8(field: number): number {
    const at = this.#place(field);
    return at === undefined ? 0 : this.#view.getUint8(at);
  }

  int64(field: number): number {
    const at = this.#place(field);
    return at === undefined ? 0 : Number(this.#view.getBigInt64(at, true));
  }

  table(field: number): FlatTable | undefined {
    const at = this.#place(field);
    return at === undefined ? undefined : new FlatTable(this.#view, at);
  }

  /** Where each item of a list starts. */
  #items(field: number, stride: number): number[] {
    const at = this.#place(field);
    if (at === undefined) return [];
    const start = at + this.#view.getUint32(at, true) + 4;
    const length = this.#view.getUint32(start - 4, true);
    if (start + length * stride > this.#view.byteLength) throw new RangeError("a list runs past its message");
    return Array.from({ length }, (_, k) => start + k * stride);
  }

  tables(field: number): FlatTable[] {
    return this.#items(field, 4).map((at) => new FlatTable(this.#view, at));
  }

  /** A reader for each item of a list of fixed-size structures. */
  structs(field: number, stride: number): ByteReader[] {
    const { buffer, byteOffset } = this.#view;
    return this.#items(field, stride).map(
      (at) => new ByteReader(new Uint8Array(buffer, byteOffset + at, stride)),
    );
  }
}
