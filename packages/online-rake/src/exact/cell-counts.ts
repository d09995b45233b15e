import { type CellKey, cellKey } from "../cell-key.js";
import type { MarginLayout } from "../targets.js";
import { CellAnswers } from "../tracking/cell-answers.js";

/** The rows that share all their answers. */
export interface Cell {
  readonly answers: readonly number[];
  count: number;
  /** Their answers in each tracked column. */
  readonly tracked: readonly CellAnswers[];
  /** Its place in the list that `sorted` last returned. */
  index: number;
}

const UNTRACKED: readonly CellAnswers[] = [];

function compareAnswers({ answers: a }: Cell, { answers: b }: Cell): number {
  for (let v = 0; v < a.length; v++) if (a[v] !== b[v]) return a[v] - b[v];
  return 0;
}

/** How many rows are in each cell. A cell that empties is forgotten. */
export class CellCounts {
  rows = 0;
  readonly #keyOf: CellKey;
  readonly #tracked: number;
  readonly #cells = new Map<number | string, Cell>();
  /** The cells as last sorted, and then any newer ones. Cells that have emptied stay here until the next sort. */
  #list: Cell[] = [];
  #isSorted = true;

  /** `tracked` is the number of tracked columns. */
  constructor(layout: MarginLayout, tracked: number) {
    this.#tracked = tracked;
    this.#keyOf = cellKey(layout);
  }

  find(answers: ArrayLike<number>): Cell | undefined {
    return this.#cells.get(this.#keyOf(answers));
  }

  add(answers: ArrayLike<number>, count: number): Cell {
    let cell = this.find(answers);
    if (!cell) {
      const tracked =
        this.#tracked > 0 ? Array.from({ length: this.#tracked }, () => new CellAnswers()) : UNTRACKED;
      cell = { answers: Array.from(answers), count: 0, tracked, index: -1 };
      this.#cells.set(this.#keyOf(answers), cell);
      this.#list.push(cell);
      this.#isSorted = false;
    }
    cell.count += count;
    this.rows += count;
    return cell;
  }

  removeOne(cell: Cell): void {
    this.rows--;
    if (--cell.count > 0) return;
    this.#cells.delete(this.#keyOf(cell.answers));
    this.#isSorted = false;
    if (this.#list.length > 2 * this.#cells.size) this.#dropEmpty();
  }

  /** The cells in order of their answers, so that not even rounding depends on how the rows came. */
  sorted(): readonly Cell[] {
    if (!this.#isSorted) {
      this.#dropEmpty();
      this.#list.sort(compareAnswers).forEach((cell, index) => (cell.index = index));
      this.#isSorted = true;
    }
    return this.#list;
  }

  #dropEmpty(): void {
    this.#list = this.#list.filter(({ count }) => count > 0);
  }
}
