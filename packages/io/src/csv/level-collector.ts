import type { CodedColumn } from "@w/core";
import type { Codes } from "@w/core/internal";
import { grown } from "../text/grow.js";
import { inSortedOrder } from "../sorted-levels.js";
import { fieldText } from "./fields.js";
import type { Block } from "./scanner.js";

/** A seed that a file cannot know, so that none can be made whose cells all collide. */
const SEED = Math.floor(Math.random() * 2 ** 31);

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = SEED;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Gathers a column as codes. It looks cells up by their bytes, and so decodes each distinct answer only once. */
export class LevelCollector {
  private codes: Codes = new Uint8Array(1024);
  private rows = 0;
  /** The distinct cells end to end; cell k lies between `bounds[k]` and `bounds[k + 1]`. */
  private spellings = new Uint8Array(1024);
  private bounds = new Int32Array(64);
  private size = 0;
  /** An open-addressed table of codes plus one. */
  private slots = new Int32Array(256);

  constructor(private readonly column: number) {}

  add({ bytes, starts, firstFields, ends }: Block, records: Int32Array): void {
    const { column } = this;
    this.codes = grown(this.codes, this.rows + records.length);
    for (let k = 0; k < records.length; k++) {
      const record = records[k];
      const field = firstFields[record] + column;
      const start = column === 0 ? starts[record] : ends[field - 1] + 1;
      const code =
        field < firstFields[record + 1] ? this.codeOf(bytes, start, ends[field]) : this.codeOf(bytes, 0, 0);
      this.codes[this.rows++] = code;
    }
  }

  private codeOf(bytes: Uint8Array, start: number, end: number): number {
    const { slots, bounds, spellings } = this;
    const mask = slots.length - 1;
    for (let slot = hashOf(bytes, start, end) & mask; ; slot = (slot + 1) & mask) {
      const code = slots[slot] - 1;
      if (code < 0) return this.insert(bytes.subarray(start, end), slot);
      let at = bounds[code];
      if (bounds[code + 1] - at !== end - start) continue;
      let i = start;
      while (i < end && bytes[i] === spellings[at++]) i++;
      if (i === end) return code;
    }
  }

  private insert(spelling: Uint8Array, slot: number): number {
    const code = this.size++;
    if (code === 256) this.codes = new Int32Array(this.codes);
    const at = this.bounds[code];
    this.spellings = grown(this.spellings, at + spelling.length);
    this.spellings.set(spelling, at);
    this.bounds = grown(this.bounds, code + 2);
    this.bounds[code + 1] = at + spelling.length;
    this.slots[slot] = code + 1;
    if (2 * this.size > this.slots.length) this.rehash();
    return code;
  }

  private rehash(): void {
    const { spellings, bounds } = this;
    const slots = (this.slots = new Int32Array(4 * this.slots.length));
    const mask = slots.length - 1;
    for (let code = 0; code < this.size; code++) {
      let slot = hashOf(spellings, bounds[code], bounds[code + 1]) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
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
