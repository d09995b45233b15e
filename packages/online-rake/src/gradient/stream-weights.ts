import { kishSize } from "@w/core/internal";
import { type CellKey, cellKey } from "../cell-key.js";
import { addToTotals } from "../margins.js";
import {
  type SavedRakerFields,
  damaged,
  savedAnswers,
  savedCount,
  savedList,
  savedNumber,
  savedRecord,
} from "../saved-state.js";
import type { MarginLayout } from "../targets.js";
import { withRoom } from "./with-room.js";
import { CellFeatures } from "./cell-features.js";
import { type WeightLimits, clip, factorFor } from "./cell-passes.js";
import { MultiRowCells } from "./multi-row-cells.js";
import { RowGroups } from "./row-groups.js";

/** Every row's weight under gradient steps, each of which costs O(cells). */
export class StreamWeights {
  /** Each column's weighted share or mean. */
  readonly margins: Float64Array;
  readonly #layout: MarginLayout;
  readonly #multiplicative: boolean;
  readonly #bounds: WeightLimits;
  readonly #groups = new RowGroups();
  readonly #features: CellFeatures;
  readonly #keyOf: CellKey;
  readonly #cellOf = new Map<number | string, number>();
  /**
   * The weights in cells of two or more rows. A cell of one row, as most are with a mean target, needs only its
   * entry in `#sums`.
   */
  readonly #multiRowCells: MultiRowCells;
  readonly #firstRows: number[] = [];
  #counts = new Float64Array();
  #sums = new Float64Array();
  #gradients = new Float64Array();
  readonly #totals: Float64Array;
  #totalWeight = 0;

  constructor(layout: MarginLayout, multiplicative: boolean, bounds: WeightLimits) {
    this.#layout = layout;
    this.#multiplicative = multiplicative;
    this.#bounds = bounds;
    this.#multiRowCells = new MultiRowCells(this.#groups, bounds);
    this.#features = new CellFeatures(layout);
    this.#keyOf = cellKey(layout);
    this.#totals = new Float64Array(layout.goals.length);
    this.margins = new Float64Array(layout.goals.length).fill(NaN);
  }

  get rows(): number {
    return this.#groups.rows;
  }

  /** Adds a row of weight 1. At least one step must follow. */
  add(answers: Float64Array): void {
    const row = this.#groups.add();
    const key = this.#keyOf(answers);
    const cell = this.#cellOf.get(key);
    if (cell === undefined) this.#addCell(key, answers, row, 1);
    else {
      if (!this.#multiRowCells.has(cell))
        this.#multiRowCells.add(cell, this.#firstRows[cell], this.#sums[cell]);
      this.#multiRowCells.add(cell, row, 1);
      this.#counts[cell]++;
    }
    addToTotals(this.#layout, answers, 1, this.#totals);
    this.#totalWeight++;
    this.#updateMargins();
  }

  /** Takes one step against the gradient. */
  step(rate: number): void {
    this.#features.gradients(this.margins, this.#totalWeight, this.#gradients);
    if (this.#multiRowCells.cells.length < this.#features.size) this.#moveSingles(rate);
    this.#multiRowCells.move(this.#gradients, rate, this.#multiplicative, this.#sums);
    this.#retotal();
  }

  /** Kish's effective sample size, and the Euclidean norm over rows of the last step's gradient. */
  measure(): { effectiveSampleSize: number; gradientNorm: number } {
    const { size } = this.#features;
    const counts = this.#counts;
    const sums = this.#sums;
    const gradients = this.#gradients;
    let squares = this.#multiRowCells.sumOfSquares();
    let slopes = 0;
    for (let c = 0; c < size; c++) {
      const count = counts[c];
      if (count === 1) squares += sums[c] * sums[c];
      slopes += count * gradients[c] * gradients[c];
    }

    return {
      effectiveSampleSize: kishSize(this.#totalWeight, squares),
      gradientNorm: Math.sqrt(Math.min(slopes, Number.MAX_VALUE)),
    };
  }

  rawMargins(): Float64Array {
    const totals = new Float64Array(this.#totals.length);
    this.#features.totals(this.#counts, totals);
    return totals.map((total) => total / this.rows);
  }

  weights(): Float64Array {
    const ofGroup = new Float64Array(this.rows);
    for (const [group, weight] of this.#entries()) ofGroup[group] = weight;
    return ofGroup.map((_, row) => ofGroup[this.#groups.groupOf(row)]);
  }

  /** The cells, and for each row the number of its group, counted through the cells in order. */
  save(): SavedRakerFields {
    const numbers = new Int32Array(this.rows);
    let count = 0;
    for (const [group] of this.#entries()) numbers[group] = count++;
    return {
      cells: this.#firstRows.map((_, c) => ({
        answers: this.#features.answersOf(c),
        ...(this.#multiRowCells.has(c) ? this.#multiRowCells.save(c) : { weight: this.#sums[c] }),
      })),
      groups: Array.from(numbers, (_, row) => numbers[this.#groups.groupOf(row)]),
    };
  }

  load(state: SavedRakerFields): void {
    const groups = this.#groups;
    const { min, max } = this.#bounds;
    const rows = savedCount(state.n, "n");
    const waiting = new Map<number, number>();
    for (const saved of savedList(state.groups, "groups", rows)) {
      const number = savedCount(saved, "groups");
      const [row, group] = [groups.add(), waiting.get(number)];
      waiting.set(number, group === undefined ? row : groups.join(group, row));
    }
    let taken = 0;
    const nextGroup = (): number => savedCount(waiting.get(taken++), "groups");
    for (const each of savedList(state.cells, "cells")) {
      const saved = savedRecord(each, "cells");
      const answers = savedAnswers(saved.answers, this.#layout);
      const key = this.#keyOf(answers);
      if (this.#cellOf.has(key)) throw damaged("cells");
      if ("weight" in saved) {
        this.#addCell(key, answers, nextGroup(), savedNumber(saved.weight, "weight", min, max));
        continue;
      }
      const cell = this.#addCell(key, answers, -1, 0);
      this.#sums[cell] = this.#multiRowCells.load(cell, saved, nextGroup);
      this.#counts[cell] = [...this.#multiRowCells.entries(cell)].reduce(
        (sum, [group]) => sum + groups.sizeOf(group),
        0,
      );
    }
    if (this.#counts.reduce((a, b) => a + b, 0) !== rows) throw damaged("cells");
    this.#retotal();
  }

  #addCell(key: number | string, answers: ArrayLike<number>, row: number, weight: number): number {
    const cell = this.#features.add(answers);
    this.#cellOf.set(key, cell);

    this.#firstRows.push(row);
    this.#counts = withRoom(this.#counts, cell);
    this.#sums = withRoom(this.#sums, cell);
    this.#gradients = withRoom(this.#gradients, cell);
    this.#counts[cell] = 1;
    this.#sums[cell] = weight;
    return cell;
  }

  *#entries(): Generator<[group: number, weight: number]> {
    for (const [c, row] of this.#firstRows.entries()) {
      if (this.#multiRowCells.has(c)) yield* this.#multiRowCells.entries(c);
      else yield [row, this.#sums[c]];
    }
  }

  /**
   * Moves the weights of one-row cells. An additive step is cheaper to apply to every cell, and the sums of
   * larger cells are overwritten next.
   */
  #moveSingles(rate: number): void {
    const { min, max } = this.#bounds;
    const { size } = this.#features;
    const sums = this.#sums;
    const gradients = this.#gradients;
    if (!this.#multiplicative)
      for (let c = 0; c < size; c++) sums[c] = clip(sums[c] - rate * gradients[c], min, max);
    else {
      const counts = this.#counts;
      for (let c = 0; c < size; c++)
        if (counts[c] === 1) sums[c] = clip(sums[c] * factorFor(rate, gradients[c]), min, max);
    }
  }

  #retotal(): void {
    this.#totalWeight = this.#features.totals(this.#sums, this.#totals);
    this.#updateMargins();
  }

  #updateMargins(): void {
    for (let j = 0; j < this.margins.length; j++) this.margins[j] = this.#totals[j] / this.#totalWeight;
  }
}
