// Bytecode compression: groups of eight one-byte codes, each group followed by the slots that no code describes.
import { viewOf } from "../binary/byte-reader.js";
import { SLOT_BYTES, SPACE, SYSTEM_MISSING } from "./layout.js";
import type { Records } from "./records.js";

const GROUP = 8;
const [PADDING, LAST_NUMBER, END, LITERAL, SPACES, MISSING] = [0, 251, 252, 253, 254, 255];
const [NUMBER, TEXT] = [1, 2];
const FOUR_SPACES = 0x20202020;

function slotKinds({ variables }: Records, length: number): Uint8Array {
  const kinds = new Uint8Array(length);
  for (let i = 0; i < length; i++) kinds[i] = variables[i % variables.length].width === 0 ? NUMBER : TEXT;
  return kinds;
}

/** For each code, the slot that it stands for, as two words, and the kinds of slot in which it may appear. */
function codeTable({ bias, littleEndian }: Records): { words: Int32Array; fits: Uint8Array } {
  const bytes = new Uint8Array(256 * SLOT_BYTES);
  const fits = new Uint8Array(256);
  const view = viewOf(bytes);
  for (let code = 1; code <= LAST_NUMBER; code++) {
    view.setFloat64(code * SLOT_BYTES, code - bias, littleEndian);
    // Zero is also how eight zero bytes of text are written.
    fits[code] = code === bias ? NUMBER | TEXT : NUMBER;
  }
  bytes.fill(SPACE, SPACES * SLOT_BYTES, MISSING * SLOT_BYTES);
  view.setFloat64(MISSING * SLOT_BYTES, SYSTEM_MISSING, littleEndian);
  fits[SPACES] = TEXT;
  fits[MISSING] = NUMBER;
  return { words: new Int32Array(bytes.buffer), fits };
}

function groupBytes(input: Uint8Array, at: number): number {
  let length = GROUP;
  for (let k = 0; k < GROUP && input[at + k] !== END; k++)
    if (input[at + k] === LITERAL) length += SLOT_BYTES;
  return length;
}

/** Expands codes into a block of slots that starts at the start of a case. */
export class Expander {
  /** The block. It has room for a last group to overshoot `capacity`. */
  readonly bytes: Uint8Array;
  /** How many slots of the block are filled. */
  filled = 0;
  /** `"ended"` after the code that ends the data; `"misfit"` at a code of the wrong kind for its slot. */
  state: "open" | "ended" | "misfit" = "open";
  readonly #capacity: number;
  readonly #kinds: Uint8Array;
  readonly #table: ReturnType<typeof codeTable>;

  constructor(records: Records, capacity: number) {
    this.bytes = new Uint8Array((capacity + GROUP) * SLOT_BYTES);
    this.#capacity = capacity;
    this.#kinds = slotKinds(records, capacity + GROUP);
    this.#table = codeTable(records);
  }

  /** Expands whole groups from `at` on, until the block is full or the state changes. Returns where it stopped. */
  expand(input: Uint8Array, at: number): number {
    const { words, fits } = this.#table;
    const [kinds, capacity] = [this.#kinds, this.#capacity];
    const [from, to] = [viewOf(input), viewOf(this.bytes)];
    const out = new Int32Array(this.bytes.buffer);
    const safe = input.length - GROUP - GROUP * SLOT_BYTES;
    let n = this.filled;
    while (
      n < capacity &&
      this.state === "open" &&
      (at <= safe || at + groupBytes(input, at) <= input.length)
    ) {
      let literal = at + GROUP;
      for (let k = at; k < at + GROUP; k++) {
        const code = input[k];
        if (fits[code] & kinds[n]) {
          out[2 * n] = words[2 * code];
          out[2 * n++ + 1] = words[2 * code + 1];
        } else if (code === LITERAL) {
          to.setInt32(SLOT_BYTES * n, from.getInt32(literal, true), true);
          to.setInt32(SLOT_BYTES * n++ + 4, from.getInt32(literal + 4, true), true);
          literal += SLOT_BYTES;
        } else if (code !== PADDING) {
          this.state = code === END ? "ended" : "misfit";
          break;
        }
      }
      at = literal;
    }
    this.filled = n;
    return at;
  }

  /** Drops the first slots of the block. */
  drop(slots: number): void {
    this.bytes.copyWithin(0, slots * SLOT_BYTES, this.filled * SLOT_BYTES);
    this.filled -= slots;
  }
}

/** A function that compresses whole cases into whole groups, so that its results can be joined. */
export function compressor(records: Records): (cases: Uint8Array) => Uint8Array {
  const { bias, littleEndian } = records;
  const kinds = slotKinds(records, records.variables.length);
  return (cases) => {
    const slots = cases.length / SLOT_BYTES;
    const out = new Uint8Array(cases.length + slots + GROUP);
    const [from, to] = [viewOf(cases), viewOf(out)];
    let group = 0;
    let length = 0;
    for (let n = 0, slot = 0; n < slots; n++, slot = slot + 1 === kinds.length ? 0 : slot + 1) {
      if (n % GROUP === 0) length = (group = length) + GROUP;
      const at = n * SLOT_BYTES;
      let code = LITERAL;
      if (kinds[slot] === NUMBER) {
        const value = from.getFloat64(at, littleEndian);
        const shifted = (value + bias) | 0;
        if (shifted >= 1 && shifted <= LAST_NUMBER && Object.is(shifted - bias, value)) code = shifted;
        else if (value === SYSTEM_MISSING) code = MISSING;
      } else if (from.getInt32(at) === FOUR_SPACES && from.getInt32(at + 4) === FOUR_SPACES) code = SPACES;
      out[group + (n % GROUP)] = code;
      if (code !== LITERAL) continue;
      to.setInt32(length, from.getInt32(at, true), true);
      to.setInt32(length + 4, from.getInt32(at + 4, true), true);
      length += SLOT_BYTES;
    }
    return out.slice(0, length);
  };
}
