import { type SavedRakerFields, damaged, savedList, savedNumber } from "../saved-state.js";
import { type WeightLimits, clip, factorFor } from "./cell-passes.js";
import { MinMaxHeap } from "./min-max-heap.js";
import type { RowGroups } from "./row-groups.js";
import { withRoom } from "./with-room.js";

// A cell's record. Records lie side by side in one array, since every step visits them all.
const SCALE = 0;
const SHIFT = 1;
/** The rows in the heap, the sums of their keys and of their keys' squares, and the extreme keys. */
const [ROWS, SUM, SQUARES, LEAST, GREATEST] = [2, 3, 4, 5, 6];
/** The pools of rows that were clipped at each bound. Each holds its number of rows, their weight and their group. */
const [LOW, HIGH] = [7, 10];
const [WEIGHT, GROUP] = [1, 2];
const RECORD = 13;
const EMPTY = [1, 0, 0, 0, 0, Infinity, -Infinity, 0, 0, -1, 0, 0, -1];

/** Keys are rewritten as weights once the shift or scale passes this, so that they lose at most two bits. */
const LARGEST_DRIFT = 4;

function hasDrifted(scale: number, shift: number): boolean {
  return Math.abs(shift) > LARGEST_DRIFT || scale > LARGEST_DRIFT || scale * LARGEST_DRIFT < 1;
}

function totalAt(r: Float64Array, at: number): number {
  const pooled = r[at + LOW] * r[at + LOW + WEIGHT] + r[at + HIGH] * r[at + HIGH + WEIGHT];
  return r[at + SUM] * r[at + SCALE] + r[at + ROWS] * r[at + SHIFT] + pooled;
}

/** Moves a pool's weight, and returns its rows' total. */
function movePool(
  r: Float64Array,
  pool: number,
  factor: number,
  change: number,
  { min, max }: WeightLimits,
): number {
  const weight = clip(r[pool + WEIGHT] * factor + change, min, max);
  r[pool + WEIGHT] = weight;
  return r[pool] * weight;
}

/**
 * The weights of the rows in cells that have two or more. A step costs O(1) a cell, and a row O(log n) in all.
 *
 * A step adds the same amount to every weight in a cell, or multiplies each by the same factor. So a row keeps a
 * fixed `key`, its weight is `key * scale + shift`, and a step changes only its cell's `scale` or `shift`.
 *
 * Clipping is what would break that. Steps keep the rows in order, so a heap of the keys tells which rows have
 * crossed a bound. Those leave the heap for the cell's low or high pool, whose rows share one stored weight.
 */
export class MultiRowCells {
  /** In rising order, so that a resumed raker sums them as this one does. */
  readonly cells: number[] = [];
  readonly #heaps = new Map<number, MinMaxHeap>();
  readonly #groups: RowGroups;
  readonly #bounds: WeightLimits;
  #records = new Float64Array();

  constructor(groups: RowGroups, bounds: WeightLimits) {
    this.#groups = groups;
    this.#bounds = bounds;
  }

  has(cell: number): boolean {
    return this.#heaps.has(cell);
  }

  add(cell: number, group: number, weight: number): void {
    const heap = this.#heapOf(cell);
    const r = this.#records;
    const at = cell * RECORD;
    const key = (weight - r[at + SHIFT]) / r[at + SCALE];
    heap.push(key, group);
    this.#count(at, key, this.#groups.sizeOf(group));
    r[at + LEAST] = Math.min(r[at + LEAST], key);
    r[at + GREATEST] = Math.max(r[at + GREATEST], key);
  }

  /** Moves every weight against its cell's gradient, clips it, and writes each cell's total into `sums`. */
  move(gradients: Float64Array, rate: number, multiplicative: boolean, sums: Float64Array): void {
    const bounds = this.#bounds;
    const { min, max } = bounds;
    const { cells } = this;
    // Settled afterwards, since a call in the loop would slow every cell.
    const unsettled: number[] = [];
    const r = this.#records;
    for (let k = 0; k < cells.length; k++) {
      const cell = cells[k];
      const at = cell * RECORD;
      const factor = multiplicative ? factorFor(rate, gradients[cell]) : 1;
      const change = multiplicative ? 0 : -rate * gradients[cell];
      const scale = multiplicative ? (r[at + SCALE] *= factor) : 1;
      const shift = multiplicative ? 0 : (r[at + SHIFT] += change);
      let pooled = 0;
      if (r[at + LOW] > 0) pooled += movePool(r, at + LOW, factor, change, bounds);
      if (r[at + HIGH] > 0) pooled += movePool(r, at + HIGH, factor, change, bounds);
      sums[cell] = r[at + SUM] * scale + r[at + ROWS] * shift + pooled;
      const isOut = r[at + LEAST] * scale + shift < min || r[at + GREATEST] * scale + shift > max;
      if (isOut || hasDrifted(scale, shift)) unsettled.push(cell);
    }
    for (const cell of unsettled) {
      const at = cell * RECORD;
      this.#settle(cell, hasDrifted(r[at + SCALE], r[at + SHIFT]));
      sums[cell] = totalAt(r, at);
    }
  }

  /** The sum of every row's squared weight. */
  sumOfSquares(): number {
    const r = this.#records;
    let squares = 0;
    for (let k = 0; k < this.cells.length; k++) {
      const at = this.cells[k] * RECORD;
      const scale = r[at + SCALE];
      const shift = r[at + SHIFT];
      const low = r[at + LOW + WEIGHT];
      const high = r[at + HIGH + WEIGHT];
      const free = scale * (scale * r[at + SQUARES] + 2 * shift * r[at + SUM]) + r[at + ROWS] * shift * shift;
      squares += free + r[at + LOW] * low * low + r[at + HIGH] * high * high;
    }
    return squares;
  }

  /** Each group of a cell with its weight: those of the heap in its order, and then the pools. */
  *entries(cell: number): Generator<[group: number, weight: number]> {
    const { keys, items } = this.#heapOf(cell);
    const r = this.#records.subarray(cell * RECORD);
    for (let k = 0; k < keys.length; k++) yield [items[k], keys[k] * r[SCALE] + r[SHIFT]];
    for (const pool of [LOW, HIGH]) if (r[pool] > 0) yield [r[pool + GROUP], r[pool + WEIGHT]];
  }

  /** All that later steps depend on, to the last bit: with a large learning rate, rounding grows without limit. */
  save(cell: number): SavedRakerFields {
    const r = this.#records.subarray(cell * RECORD);
    const [low, high] = [LOW, HIGH].map((pool) => (r[pool] > 0 ? r[pool + WEIGHT] : null));
    return {
      keys: [...this.#heapOf(cell).keys],
      scale: r[SCALE],
      shift: r[SHIFT],
      sum: r[SUM],
      squares: r[SQUARES],
      low,
      high,
    };
  }

  /** Adds a saved cell and returns its total. `nextGroup` gives the groups in the order of `entries`. */
  load(cell: number, saved: SavedRakerFields, nextGroup: () => number): number {
    const heap = this.#heapOf(cell);
    for (const key of savedList(saved.keys, "keys")) this.add(cell, nextGroup(), savedNumber(key, "keys"));
    const r = this.#records.subarray(cell * RECORD);
    const sumOfKeys = r[SUM];
    r[SCALE] = savedNumber(saved.scale, "scale", 1 / LARGEST_DRIFT, LARGEST_DRIFT);
    r[SHIFT] = savedNumber(saved.shift, "shift", -LARGEST_DRIFT, LARGEST_DRIFT);
    r[SUM] = savedNumber(saved.sum, "sum");
    r[SQUARES] = savedNumber(saved.squares, "squares");
    for (const [field, pool] of Object.entries({ low: LOW, high: HIGH })) {
      if (saved[field] === null) continue;
      r[pool + WEIGHT] = savedNumber(saved[field], field, this.#bounds.min, this.#bounds.max);
      r[pool + GROUP] = nextGroup();
      r[pool] = this.#groups.sizeOf(r[pool + GROUP]);
    }
    const total = totalAt(r, 0);
    if (this.#crossed(heap, cell * RECORD) >= 0 || Math.abs(sumOfKeys - r[SUM]) > 1e-6 * (total + r[ROWS]))
      throw damaged("keys");
    return total;
  }

  #heapOf(cell: number): MinMaxHeap {
    let heap = this.#heaps.get(cell);
    if (heap) return heap;
    this.#heaps.set(cell, (heap = new MinMaxHeap()));
    this.cells.splice(this.cells.findLastIndex((other) => other < cell) + 1, 0, cell);
    this.#records = withRoom(this.#records, (cell + 1) * RECORD);
    this.#records.set(EMPTY, cell * RECORD);
    return heap;
  }

  #count(at: number, key: number, rows: number): void {
    this.#records[at + ROWS] += rows;
    this.#records[at + SUM] += rows * key;
    this.#records[at + SQUARES] += rows * key * key;
  }

  /** The index in the heap of a group that is out of bounds, or -1. */
  #crossed({ keys, top }: MinMaxHeap, at: number): number {
    const r = this.#records;
    if (keys.length === 0) return -1;
    if (keys[0] * r[at + SCALE] + r[at + SHIFT] < this.#bounds.min) return 0;
    return keys[top] * r[at + SCALE] + r[at + SHIFT] > this.#bounds.max ? top : -1;
  }

  /** Pools the groups that are out of bounds, and if the cell has `drifted` rewrites the keys as weights. */
  #settle(cell: number, drifted: boolean): void {
    const { min, max } = this.#bounds;
    const [groups, heap, r, at] = [this.#groups, this.#heapOf(cell), this.#records, cell * RECORD];
    const { keys, items } = heap;
    const displaced: [group: number, weight: number][] = [];
    for (let k = this.#crossed(heap, at); k >= 0; k = this.#crossed(heap, at)) {
      const group = items[k];
      const bound = keys[k] * r[at + SCALE] + r[at + SHIFT] < min ? min : max;
      const pool = at + (bound === min ? LOW : HIGH);
      this.#count(at, keys[k], -groups.sizeOf(group));
      heap.remove(k);
      // A row that entered after a pool left its bound can get there first. The old pool then goes in the heap.
      const joins = r[pool] > 0 && r[pool + WEIGHT] === bound;
      if (r[pool] > 0 && !joins) displaced.push([r[pool + GROUP], r[pool + WEIGHT]]);
      r[pool + GROUP] = joins ? groups.join(r[pool + GROUP], group) : group;
      r[pool + WEIGHT] = bound;
      r[pool] = groups.sizeOf(r[pool + GROUP]);
    }
    if (drifted || keys.length === 0) this.#rebase(heap, at);
    for (const [group, weight] of displaced) this.add(cell, group, weight);
    // A displaced weight that is at or just inside a bound can round to outside it as a key.
    if (this.#crossed(heap, at) >= 0) this.#settle(cell, true);
    r[at + LEAST] = keys.length > 0 ? keys[0] : Infinity;
    r[at + GREATEST] = keys.length > 0 ? keys[heap.top] : -Infinity;
  }

  #rebase({ keys, items }: MinMaxHeap, at: number): void {
    const r = this.#records;
    r[at + ROWS] = r[at + SUM] = r[at + SQUARES] = 0;
    for (let k = 0; k < keys.length; k++) {
      keys[k] = keys[k] * r[at + SCALE] + r[at + SHIFT];
      this.#count(at, keys[k], this.#groups.sizeOf(items[k]));
    }
    r[at + SCALE] = 1;
    r[at + SHIFT] = 0;
  }
}
