import { BINARY } from "./binary.js";
import type * as loops from "./loops/index.js";

/** A stretch of the loops' memory, as each kind of array. */
export interface Region {
  /** Where it starts, in bytes. */
  readonly address: number;
  readonly bytes: Uint8Array;
  readonly ints: Int32Array;
  readonly floats: Float64Array;
}

export type LoopName = keyof typeof loops;

export type Loop = (...args: unknown[]) => unknown;

/** The loops in WebAssembly. Each takes an array as its address in the loops' memory. */
type CompiledLoops = Readonly<Record<LoopName, Loop>>;

/** The memory that loops work in. Nothing stays in it from one call to the next. */
export interface LoopMemory {
  /** Room for one run of each array that has entries for every unit. */
  readonly slots: readonly Region[];
  /** Room for one run of a factor's codes, on their way into keys. */
  readonly codes: Region;
  readonly tables: Region;
  /** `undefined` where WebAssembly cannot be used. */
  readonly compiled: CompiledLoops | undefined;
}

/** A slot this small stays in cache, and costs few fresh pages. */
export const SLOT_BYTES: number = 2 ** 16;
const SLOTS = 5;
export const TABLE_BYTES: number = 2 ** 20;
const BYTES = (SLOTS + 1) * SLOT_BYTES + TABLE_BYTES;
const PAGE_BYTES = 2 ** 16;

declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (binary: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: CompiledLoops };
};

function laidOut(buffer: ArrayBuffer, compiled?: CompiledLoops): LoopMemory {
  const region = (place: number, length = SLOT_BYTES): Region => ({
    address: place * SLOT_BYTES,
    bytes: new Uint8Array(buffer, place * SLOT_BYTES, length),
    ints: new Int32Array(buffer, place * SLOT_BYTES, length / 4),
    floats: new Float64Array(buffer, place * SLOT_BYTES, length / 8),
  });
  return {
    slots: Array.from({ length: SLOTS }, (_, slot) => region(slot)),
    codes: region(SLOTS),
    tables: region(SLOTS + 1, TABLE_BYTES),
    compiled,
  };
}

function open(): LoopMemory {
  try {
    const module = new WebAssembly.Module(new Uint8Array(BINARY));
    const pages = Math.ceil(BYTES / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    return laidOut(memory.buffer, new WebAssembly.Instance(module, { env: { memory } }).exports);
  } catch {
    // A page's security policy may forbid WebAssembly, an engine may lack it, and a limit on memory may refuse it.
    return laidOut(new ArrayBuffer(BYTES));
  }
}

let opened: LoopMemory | undefined;

/** The one such memory, which is made when first needed. */
export function loopMemory(): LoopMemory {
  return (opened ??= open());
}
