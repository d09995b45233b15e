import {
  type SavedFields,
  type SavedRaker,
  damaged,
  savedAnswers,
  savedCount,
  savedList,
  savedRecord,
} from "../saved-state.js";
import type { MarginLayout } from "../targets.js";
import { type Cell, CellCounts } from "./cell-counts.js";

/** The rows that an exact raker holds: counts by cell and, with a window, the order in which they will leave. */
export class HeldRows {
  readonly counts: CellCounts;
  readonly window: number | undefined;
  readonly #layout: MarginLayout;
  /** Each row's cell, in a ring that begins at `#oldest`. */
  readonly #ring: Cell[] = [];
  #oldest = 0;

  constructor(layout: MarginLayout, window: number | undefined) {
    this.counts = new CellCounts(layout);
    this.window = window;
    this.#layout = layout;
  }

  add(answers: ArrayLike<number>): void {
    const cell = this.counts.add(answers, 1);
    if (this.window === undefined) return;
    if (this.#ring.length < this.window) this.#ring.push(cell);
    else {
      this.counts.removeOne(this.#ring[this.#oldest]);
      this.#ring[this.#oldest] = cell;
      this.#oldest = (this.#oldest + 1) % this.window;
    }
  }

  save(): SavedRaker["state"] {
    const cells = this.counts.sorted().map(({ answers, count }) => ({ answers: [...answers], count }));
    const ring = this.#ring;
    const order = ring.map((_, k) => ring[(this.#oldest + k) % ring.length].index);
    return { n: this.counts.rows, cells, ...(this.window !== undefined && { order }) };
  }

  load(state: SavedFields): void {
    const rows = savedCount(state.n, "n", this.window);
    const cells = savedList(state.cells, "cells").map((each) => {
      const saved = savedRecord(each, "cells");
      const answers = savedAnswers(saved.answers, this.#layout);
      if (saved.count === 0 || this.counts.find(answers)) throw damaged("cells");
      return this.counts.add(answers, savedCount(saved.count, "count"));
    });
    if (this.counts.rows !== rows) throw damaged("cells");
    if (this.window === undefined) return;
    const left = cells.map(({ count }) => count);
    for (const saved of savedList(state.order, "order", rows)) {
      const index = savedCount(saved, "order", cells.length - 1);
      if (left[index]-- === 0) throw damaged("order");
      this.#ring.push(cells[index]);
    }
  }
}
