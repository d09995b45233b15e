import type { CodedColumn } from "@w/core";
import type { Codes } from "@w/core/internal";
import { inSortedOrder } from "../sorted-levels.js";
import { grown } from "../text/grow.js";
import { fieldText } from "./fields.js";
import type { ScannedRecords } from "./scanner.js";

/** A seed that a file cannot know, so that its cells are not likely to have been made to collide. */
const SEED = Math.floor(Math.random() * 2 ** 31);

/** The bytes from `at` to `end`, at most four of them, as one word. */
function wordAt(view: DataView, at: number, end: number): number {
  const word = view.getInt32(at, true);
  return end - at >= 4 ? word : word & ((1 << (8 * (end - at))) - 1);
}

function hashOf(view: DataView, start: number, end: number): number {
  let hash = SEED;
  for (let i = start; i < end; i += 4) {
    hash = Math.imul(hash ^ wordAt(view, i, end), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return Math.imul(hash, 0x85ebca6b);
}

/** A cell of up to eight bytes is known by its length and two words, so it is looked up by those alone first. */
const SHORT_BITS = 8;

/** Gathers a column as codes. It looks cells up by their bytes, and so decodes each distinct answer only once. */
export class LevelCollector {
  private codes: Codes = new Uint8Array(1024);
  private rows = 0;
  /** The distinct cells end to end, and a word to spare; cell k lies between `bounds[k]` and `bounds[k + 1]`. */
  private spellings = new Uint8Array(1024);
  private spelled = new DataView(this.spellings.buffer);
  private bounds = new Int32Array(64);
  private size = 0;
  /** An open-addressed table of codes plus one, indexed by the top bits of the hash. */
  private slots = new Int32Array(256);
  private shift = 24;
  /** The last short cell seen in each slot: its two words, its length plus one, and its code. */
  private readonly recent = new Int32Array(4 << SHORT_BITS);

  constructor(private readonly column: number) {}

  add({ view, starts, firstFields, ends }: ScannedRecords, records: Int32Array): void {
    const { column, rows } = this;
    this.codes = grown(this.codes, rows + records.length);
    for (let k = 0; k < records.length; k++) {
      const record = records[k];
      const field = firstFields[record] + column;
      const start = column === 0 ? starts[record] : ends[field - 1] + 1;
      const end = field < firstFields[record + 1] ? ends[field] : start;
      const code = end - start > 8 ? this.codeOf(view, start, end) : this.codeOfShort(view, start, end);
      this.codes[rows + k] = code;
    }
    this.rows += records.length;
  }

  private codeOfShort(view: DataView, start: number, end: number): number {
    const { recent } = this;
    const low = wordAt(view, start, end);
    const high = end - start > 4 ? wordAt(view, start + 4, end) : 0;
    const at = 4 * (Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1) >>> (32 - SHORT_BITS));
    if (recent[at] !== low || recent[at + 1] !== high || recent[at + 2] !== end - start + 1) {
      recent[at] = low;
      recent[at + 1] = high;
      recent[at + 2] = end - start + 1;
      recent[at + 3] = this.codeOf(view, start, end);
    }
    return recent[at + 3];
  }

  private codeOf(view: DataView, start: number, end: number): number {
    const { slots, bounds, spelled } = this;
    for (let slot = hashOf(view, start, end) >>> this.shift; ; slot = (slot + 1) & (slots.length - 1)) {
      const code = slots[slot] - 1;
      if (code < 0) return this.insert(view, start, end, slot);
      const offset = bounds[code] - start;
      if (bounds[code + 1] !== end + offset) continue;
      let i = start;
      while (i < end && wordAt(view, i, end) === wordAt(spelled, i + offset, end + offset)) i += 4;
      if (i >= end) return code;
    }
  }

  private insert(view: DataView, start: number, end: number, slot: number): number {
    const code = this.size++;
    if (code === 256) this.codes = new Int32Array(this.codes);
    let at = this.bounds[code];
    if (at + end - start + 4 > this.spellings.length) {
      this.spellings = grown(this.spellings, at + end - start + 4);
      this.spelled = new DataView(this.spellings.buffer);
    }
    for (let i = start; i < end; i++) this.spellings[at++] = view.getUint8(i);
    this.bounds = grown(this.bounds, code + 2);
    this.bounds[code + 1] = at;
    this.slots[slot] = code + 1;
    if (2 * this.size > this.slots.length) this.rehash();
    return code;
  }

  private rehash(): void {
    const { spelled, bounds } = this;
    const slots = (this.slots = new Int32Array(2 * this.slots.length));
    const shift = --this.shift;
    for (let code = 0; code < this.size; code++) {
      let slot = hashOf(spelled, bounds[code], bounds[code + 1]) >>> shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = code + 1;
    }
  }

  finish(): CodedColumn {
    const { spellings, bounds } = this;
    const levels = Array.from({ length: this.size }, (_, k) =>
      fieldText(spellings, bounds[k], bounds[k + 1]),
    );
    return inSortedOrder(this.codes.subarray(0, this.rows), levels);
  }
}
