import { refusal } from "@w/core/internal";
import {
  type SavedRakerFields,
  type SavedRaker,
  damaged,
  savedAnswers,
  savedCount,
  savedList,
  savedRecord,
} from "../saved-state.js";
import type { MarginLayout } from "../targets.js";
import { type TrackedAnswer, TrackedColumn, savedAnswer } from "../tracking/tracked-column.js";
import { type Cell, CellCounts } from "./cell-counts.js";

/** A cell's answers under other targets. */
type Translate = (answers: readonly number[]) => number[];

/**
 * The rows that an exact raker holds: counts by cell, each cell's answers in the tracked columns and, with a window,
 * the order in which the rows will leave.
 */
export class HeldRows {
  counts: CellCounts;
  readonly window: number | undefined;
  readonly tracked: readonly TrackedColumn[];
  /** Each row's cell, in a ring that begins at `#oldest`. */
  #ring: Cell[] = [];
  /** For each tracked column, the answers of the ring's rows. */
  readonly #ringAnswers: TrackedAnswer[][];
  #oldest = 0;

  constructor(layout: MarginLayout, window: number | undefined, track: readonly string[]) {
    this.counts = new CellCounts(layout, track.length);
    this.window = window;
    this.tracked = track.map(
      (name, t) => new TrackedColumn(name, () => this.counts.sorted().map(({ tracked }) => tracked[t])),
    );
    this.#ringAnswers = track.map(() => []);
  }

  /** Adds a row, with its answers to the targets' variables and in the tracked columns. */
  add(answers: ArrayLike<number>, others: readonly TrackedAnswer[]): void {
    const cell = this.counts.add(answers, 1);
    const { tracked } = this;
    for (let t = 0; t < tracked.length; t++) tracked[t].add(cell.tracked[t], others[t], 1);
    if (this.window === undefined) return;
    const isFull = this.#ring.length === this.window;
    const place = isFull ? this.#oldest : this.#ring.length;
    const leaving = isFull ? this.#ring[place] : undefined;
    this.#ring[place] = cell;
    for (let t = 0; t < tracked.length; t++) {
      const ring = this.#ringAnswers[t];
      if (leaving) tracked[t].add(leaving.tracked[t], ring[place], -1);
      ring[place] = others[t];
    }
    if (!leaving) return;
    this.counts.removeOne(leaving);
    this.#oldest = place + 1 === this.window ? 0 : place + 1;
  }

  /** Takes out a row. There must be no window. */
  remove(answers: ArrayLike<number>, others: readonly TrackedAnswer[]): void {
    const cell = this.counts.find(answers);
    if (!cell) throw refusal("unknown-row", "Cannot remove this row: no row with its answers is held.");
    const held = this.tracked.map((column, t) => {
      const answer = column.find(cell.tracked[t], others[t], cell.count);
      if (answer !== undefined) return answer;
      const details =
        "Cannot remove this row: none like it has this answer. Give the row as it was added, with its tracked columns.";
      throw refusal("unknown-row", details, { variable: column.name });
    });
    for (const [t, column] of this.tracked.entries()) column.add(cell.tracked[t], held[t], -1);
    this.counts.removeOne(cell);
  }

  /** Takes in the rows of another, which tracks the same columns in any order. Neither may have a window. */
  merge(other: HeldRows, translate: Translate): void {
    const sources = this.tracked.map(({ name }) => other.tracked.findIndex((each) => each.name === name));
    for (const [t, column] of this.tracked.entries()) column.listNoMoreThan(other.tracked[sources[t]]);
    for (const { answers, count, tracked } of other.counts.sorted()) {
      const cell = this.counts.add(translate(answers), count);
      sources.forEach((source, t) => {
        cell.tracked[t].addUnlisted(tracked[source]);
        this.tracked[t].addCounts(cell.tracked[t], tracked[source].listed(), other.tracked[source].listed);
      });
    }
  }

  /** Moves every row to its cell under new targets. */
  retarget(layout: MarginLayout, translate: Translate): void {
    const counts = new CellCounts(layout, this.tracked.length);
    const moved = this.counts
      .sorted()
      .map(({ answers, count, tracked }) =>
        Object.assign(counts.add(translate(answers), count), { tracked }),
      );
    this.#ring = this.#ring.map(({ index }) => moved[index]);
    this.counts = counts;
  }

  /** With a window the tracked answers are saved by row, and otherwise by cell. */
  save(): SavedRaker["state"] {
    const hasWindow = this.window !== undefined;
    const isTracking = this.tracked.length > 0;
    const inOrder = <T>(ring: readonly T[]): T[] =>
      ring.slice(this.#oldest).concat(ring.slice(0, this.#oldest));
    const cells = this.counts.sorted().map(({ answers, count, tracked }) => ({
      answers: [...answers],
      count,
      ...(isTracking && !hasWindow && { tracked: tracked.map((each) => each.save()) }),
    }));
    const tracked = this.tracked.map((column, t) => ({
      ...column.save(),
      ...(hasWindow && { rows: inOrder(this.#ringAnswers[t]) }),
    }));
    return {
      n: this.counts.rows,
      cells,
      ...(hasWindow && { order: inOrder(this.#ring).map(({ index }) => index) }),
      ...(isTracking && { tracked }),
    };
  }

  load(state: SavedRakerFields, layout: MarginLayout): void {
    const rows = savedCount(state.n, "n", this.window);
    const ofColumns = (list: unknown): unknown[] => savedList(list ?? [], "tracked", this.tracked.length);
    const columns = ofColumns(state.tracked);
    for (const [t, column] of this.tracked.entries()) column.load(columns[t]);
    const cells = savedList(state.cells, "cells").map((each) => {
      const saved = savedRecord(each, "cells");
      const answers = savedAnswers(saved.answers, layout);
      if (saved.count === 0 || this.counts.find(answers)) throw damaged("cells");
      const cell = this.counts.add(answers, savedCount(saved.count, "count"));
      for (const [t, own] of (this.window === undefined ? ofColumns(saved.tracked) : []).entries())
        cell.tracked[t].load(own, cell.count, this.tracked[t].listed.length);
      return cell;
    });
    if (this.counts.rows !== rows) throw damaged("cells");
    if (this.window === undefined) return;
    const left = cells.map(({ count }) => count);
    for (const saved of savedList(state.order, "order", rows)) {
      const index = savedCount(saved, "order", cells.length - 1);
      if (left[index]-- === 0) throw damaged("order");
      this.#ring.push(cells[index]);
    }
    this.tracked.forEach((column, t) => {
      this.#ringAnswers[t] = savedList(savedRecord(columns[t], "tracked").rows, "rows", rows).map(
        savedAnswer,
      );
      for (const [k, answer] of this.#ringAnswers[t].entries())
        column.add(this.#ring[k].tracked[t], answer, 1);
    });
  }
}
