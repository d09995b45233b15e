import { MOST_TOTALS } from "@w/calibrate/internal";
import { type Rule, checkOptions, countOf, option, refusal, throwIfErrors } from "@w/core/internal";
import { type StreamMargins, lossOf, shapeMargins } from "../margins.js";
import { type NoticeOptions, RowReader } from "../row-reader.js";
import { type SavedRaker, openState, parseSaved, saveState } from "../saved-state.js";
import { type MarginLayout, type Targets, parseTargets, sameTargets } from "../targets.js";
import type { Bounds } from "./cell-problem.js";
import { HeldRows } from "./held-rows.js";
import { type RakedCells, rakeCells, totalsOf } from "./rake-cells.js";
import { type Shortfall, shortfalls } from "./shortfall.js";

const NAME = "OnlineRaker";

/** Options of `OnlineRaker`. */
export interface OnlineRakerOptions extends NoticeOptions {
  /** `[low, high]` on each weight, the mean weight being 1. `high` may be `Infinity`. */
  readonly bounds?: readonly [number, number];
  /** Keeps only the last so many rows. It rules out `merge` and `remove`. */
  readonly window?: number;
}

const BOUNDS: Rule = [
  "[low, high] with 0 <= low <= 1 <= high, since the mean weight is 1",
  (x) =>
    Array.isArray(x) &&
    x.length === 2 &&
    x.every((end) => typeof end === "number") &&
    x[0] >= 0 &&
    x[0] <= 1 &&
    x[1] >= 1,
];

/**
 * Rakes a stream exactly. It counts rows by cell and solves when it is read, so at every moment it equals
 * batch raking of the rows so far, in any order. While the targets are out of reach it gives the closest
 * weights. Memory grows with cells, not rows; with a mean target each distinct value makes a cell.
 */
export class OnlineRaker<T extends Targets = Targets> {
  readonly #layout: MarginLayout;
  readonly #bounds: Bounds | undefined;
  readonly #reader: RowReader;
  readonly #held: HeldRows;
  #solved: RakedCells | undefined;

  constructor(targets: T, options: OnlineRakerOptions = {}) {
    this.#layout = parseTargets(
      targets,
      checkOptions(options, { bounds: BOUNDS, window: "count", onNotice: "function" }),
    );
    const totals = this.#layout.goals.length + 1;
    if (totals > MOST_TOTALS) {
      const details = `These targets make ${countOf(totals, "total")}, and the limit is 5,000. Merge levels or drop variables.`;
      throw refusal("limit", details);
    }
    this.#bounds = options.bounds && [...options.bounds];
    this.#reader = new RowReader(this.#layout, options);
    this.#held = new HeldRows(this.#layout, options.window);
  }

  /** Opens state saved by `toDict`. A function cannot be saved, so `onNotice` is given again in `listeners`. */
  static fromDict(dict: unknown, listeners: NoticeOptions = {}): OnlineRaker {
    throwIfErrors(checkOptions(listeners, {}, ["onNotice"]));
    const { targets, options, state } = openState(NAME, dict);
    const bounds: unknown =
      Array.isArray(options.bounds) && options.bounds[1] === null
        ? [options.bounds[0], Infinity]
        : options.bounds;
    const raker = new OnlineRaker(targets, {
      ...options,
      bounds: bounds as Bounds | undefined,
      ...listeners,
    });
    raker.#held.load(state);
    return raker;
  }

  /** Opens what `JSON.stringify(raker)` wrote, as text or already parsed. */
  static fromJSON(textOrObject: unknown, listeners?: NoticeOptions): OnlineRaker {
    return OnlineRaker.fromDict(parseSaved(textOrObject), listeners);
  }

  /** The targets as they were given. */
  get targets(): T {
    return this.#layout.targets as T;
  }

  /** The number of rows held. */
  get n(): number {
    return this.#held.counts.rows;
  }

  /** Whether the weights meet every target. If not, they are the closest within the bounds. */
  get feasible(): boolean {
    return this.#raked().feasible;
  }

  /** The weighted margins. They are `NaN` while there are no rows, as are the raw margins and the loss. */
  get margins(): StreamMargins<T> {
    return shapeMargins(this.#layout, this.#raked().margins);
  }

  /** The unweighted margins. */
  get rawMargins(): StreamMargins<T> {
    return shapeMargins(
      this.#layout,
      this.#rawTotals().map((total) => total / this.n),
    );
  }

  /** The sum of squared differences between the margins and the targets. */
  get loss(): number {
    return lossOf(this.#layout, this.#raked().margins);
  }

  /** Kish's `sum(w)² / sum(w²)`. */
  get effectiveSampleSize(): number {
    return this.#raked().effectiveSampleSize;
  }

  /** Counts a row. A row that does not fit the targets is refused and changes nothing. */
  partialFit(row: object): this {
    this.#held.add(this.#reader.read(row));
    return this.#changed();
  }

  /** Counts each row in turn, or none if any is refused. */
  partialFitBatch(rows: Iterable<object>): this {
    this.#reader.readAll(rows, (answers) => {
      this.#held.add(answers);
    });
    return this.#changed();
  }

  /** Takes back one row with these answers. */
  remove(row: object): this {
    this.#refuseWindow("remove a row");
    const { counts } = this.#held;
    const cell = counts.find(this.#reader.read(row));
    if (!cell) throw refusal("unknown-row", "Cannot remove this row: no row with its answers is held.");
    counts.removeOne(cell);
    return this.#changed();
  }

  /** Takes in the rows of a raker with the same targets and bounds, and leaves that one as it is. */
  merge(other: OnlineRaker): this {
    if (!(other instanceof OnlineRaker))
      throw refusal("invalid-merge", "Only another OnlineRaker can be merged.");
    for (const each of [this, other]) each.#refuseWindow("merge");
    if (!sameTargets(this.targets, other.targets))
      throw refusal("invalid-merge", "Cannot merge rakers with different targets.");
    if (String(this.#bounds) !== String(other.#bounds)) {
      throw refusal("invalid-merge", `Cannot merge rakers with different ${option("bounds")}.`);
    }
    // Each cell goes by way of a row, since the other's variables and levels may be in another order.
    const { variables } = other.#layout;
    for (const { answers, count } of other.#held.counts.sorted()) {
      const fields = variables.map(({ name, kind, levels }, v) => [
        name,
        kind === "levels" ? levels[answers[v]] : answers[v],
      ]);
      this.#held.counts.add(this.#reader.read(Object.fromEntries(fields)), count);
    }
    return this.#changed();
  }

  /**
   * The weight of a row with these answers, where the rows held have a mean weight of 1. For answers
   * that no row held has, it is the product of their levels' factors or, while the targets are out of
   * reach, the weight that such a row would get on arrival.
   */
  weightOf(row: object): number {
    const answers = this.#reader.read(row);
    const { counts } = this.#held;
    const { weights, predict } = this.#raked();
    const cell = counts.find(answers);
    if (cell) return weights[cell.index];
    const arrival = { answers: Array.from(answers), count: 1, index: 0 };
    return (
      predict(answers) ?? rakeCells(this.#layout, [arrival, ...counts.sorted()], this.#bounds).weights[0]
    );
  }

  /** The levels that the stream has too few of, the most pressing first. */
  shortfall(): Shortfall[] {
    return shortfalls(this.#layout, this.#rawTotals(), this.#raked().margins, this.n);
  }

  /** The targets, options and counts as plain JSON. */
  toDict(): SavedRaker {
    const { window } = this.#held;
    const bounds = this.#bounds?.map((end) => (end === Infinity ? null : end));
    return saveState(
      NAME,
      this.targets,
      { ...(bounds && { bounds }), ...(window && { window }) },
      this.#held.save(),
    );
  }

  /** The same as `toDict`, for `JSON.stringify`. */
  toJSON(): SavedRaker {
    return this.toDict();
  }

  #raked(): RakedCells {
    return (this.#solved ??= rakeCells(this.#layout, this.#held.counts.sorted(), this.#bounds));
  }

  #rawTotals(): Float64Array {
    return totalsOf(this.#layout, this.#held.counts.sorted());
  }

  #changed(): this {
    this.#solved = undefined;
    return this;
  }

  #refuseWindow(action: string): void {
    if (this.#held.window === undefined) return;
    throw refusal(
      "invalid-option",
      `Cannot ${action} with ${option("window")}, under which rows leave in the order they came.`,
    );
  }
}
