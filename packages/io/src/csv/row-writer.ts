import type { DecimalMark } from "@w/core/internal";
import { grown } from "../text/grow.js";
import { toUtf8 } from "../text/utf8.js";
import type { ScannedRecords } from "./scanner.js";

const SLOT_BITS = 16;
/** Room for any number's text, in whole words; the last byte holds its length. */
const SLOT_BYTES = 32;
const SHORT_COPY = 256;

const probe = new Float64Array(1);
const probeWords = new Int32Array(probe.buffer);

/**
 * Builds output from ranges of input and numbers at full precision. Rows of one cell share a weight, and
 * formatting costs more than all the rest, so each number's text is kept for the next row that has it.
 */
export class RowWriter {
  private bytes = new Uint8Array();
  private view = new DataView(this.bytes.buffer);
  private length = 0;
  private spare = new Uint8Array();
  private readonly known = new Float64Array(2 ** SLOT_BITS).fill(NaN);
  private readonly texts = new DataView(new ArrayBuffer(SLOT_BYTES * 2 ** SLOT_BITS));
  private knownCount = 0;

  constructor(private readonly mark: DecimalMark) {}

  copy(block: ScannedRecords, start: number, end: number): void {
    this.reserve(end - start + 4);
    const { view, length } = this;
    const from = block.view;
    this.length += end - start;
    if (end - start > SHORT_COPY) this.bytes.set(block.bytes.subarray(start, end), length);
    else
      for (let k = 0; k < end - start; k += 4)
        view.setInt32(length + k, from.getInt32(start + k, true), true);
  }

  byte(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  text(text: string): void {
    const encoded = toUtf8(text);
    this.reserve(encoded.length);
    this.bytes.set(encoded, this.length);
    this.length += encoded.length;
  }

  number(value: number): void {
    this.reserve(SLOT_BYTES);
    const from = SLOT_BYTES * this.slotOf(value);
    const { texts, view, length } = this;
    const size = texts.getUint8(from + SLOT_BYTES - 1);
    for (let k = 0; k < size; k += 4) view.setInt32(length + k, texts.getInt32(from + k, true), true);
    this.length += size;
  }

  /** All that was written since the last call. If `fleeting`, it is written over after the next call. */
  take(fleeting: boolean): Uint8Array {
    const written = this.bytes.subarray(0, this.length);
    this.length = 0;
    if (!fleeting) return written.slice();
    [this.bytes, this.spare] = [this.spare, this.bytes];
    this.view = new DataView(this.bytes.buffer);
    return written;
  }

  private reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    this.bytes = grown(this.bytes, this.length + more);
    this.view = new DataView(this.bytes.buffer);
  }

  private slotOf(value: number): number {
    const { known } = this;
    probe[0] = value;
    let slot = Math.imul(probeWords[0] ^ probeWords[1], 0x9e3779b1) >>> (32 - SLOT_BITS);
    while (known[slot] !== value) {
      if (Number.isNaN(known[slot])) return this.learn(value, slot);
      slot = (slot + 1) & (known.length - 1);
    }
    return slot;
  }

  private learn(value: number, slot: number): number {
    if (2 * ++this.knownCount > this.known.length) {
      this.known.fill(NaN);
      this.knownCount = 0;
    }
    this.known[slot] = value;
    const text = this.mark === "." ? String(value) : String(value).replace(".", ",");
    for (let k = 0; k < text.length; k++) this.texts.setUint8(SLOT_BYTES * slot + k, text.charCodeAt(k));
    this.texts.setUint8(SLOT_BYTES * slot + SLOT_BYTES - 1, text.length);
    return slot;
  }
}
