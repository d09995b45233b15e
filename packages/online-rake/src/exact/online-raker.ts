import type { Level } from "@w/core";
import { checkOptions, option, refusal, throwIfErrors } from "@w/core/internal";
import { type StreamMargins, lossOf, shapeMargins } from "../margins.js";
import { type NoticeOptions, RowReader } from "../row-reader.js";
import { type SavedRaker, openState, parseSaved, saveState } from "../saved-state.js";
import { type MarginLayout, type Targets, sameTargets } from "../targets.js";
import type { TrackedEstimates } from "../tracking/column-estimates.js";
import { type LiveEstimateOptions, LiveEstimates } from "../tracking/live-estimates.js";
import { type LiveEstimate, LiveEstimator } from "../tracking/live-estimator.js";
import type { TrackedAnswer } from "../tracking/tracked-column.js";
import { TrackedReader } from "../tracking/tracked-reader.js";
import type { Bounds } from "./cell-problem.js";
import { type OnlineRakerOptions, parseExactTargets } from "./exact-options.js";
import { HeldRows } from "./held-rows.js";
import { type RakedCells, rakeCells, totalsOf } from "./rake-cells.js";
import { type Shortfall, shortfalls } from "./shortfall.js";
import { answerTranslator } from "./translate-answers.js";

const NAME = "OnlineRaker";

/**
 * Rakes a stream exactly. It counts rows by cell and solves when it is read, so at every moment it equals
 * batch raking of the rows so far, in any order. While the targets are out of reach it gives the closest
 * weights. Memory grows with cells, not rows; with a mean target each distinct value makes a cell.
 *
 * @example
 * ```js
 * import { OnlineRaker } from "@w/online-rake";
 *
 * const raker = new OnlineRaker({ region: { North: 50, South: 50 } });
 * for (const region of ["North", "South", "South", "South"]) raker.partialFit({ region });
 * console.log(raker.weightOf({ region: "North" }).toFixed(2)); // 2.00
 * ```
 */
export class OnlineRaker<T extends Targets = Targets> {
  #layout: MarginLayout;
  #reader: RowReader;
  readonly #trackedReader: TrackedReader;
  readonly #bounds: Bounds | undefined;
  readonly #onNotice: NoticeOptions["onNotice"];
  readonly #held: HeldRows;
  #solved: RakedCells | undefined;
  #estimates: LiveEstimates | undefined;

  constructor(targets: T, options: OnlineRakerOptions = {}) {
    this.#layout = parseExactTargets(targets, options);
    const track = [...(options.track ?? [])];
    this.#bounds = options.bounds && [...options.bounds];
    this.#onNotice = options.onNotice;
    this.#reader = new RowReader(this.#layout, options);
    this.#trackedReader = new TrackedReader(track, options);
    this.#held = new HeldRows(this.#layout, options.window, track);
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
    raker.#held.load(state, raker.#layout);
    return raker;
  }

  /** Opens what `JSON.stringify(raker)` wrote, as text or already parsed. */
  static fromJSON(textOrObject: unknown, listeners?: NoticeOptions): OnlineRaker {
    return OnlineRaker.fromDict(parseSaved(textOrObject), listeners);
  }

  /** The targets as they were last given. */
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
    this.#held.add(this.#reader.read(row), this.#trackedReader.read(row));
    return this.#changed();
  }

  /** Counts each row in turn, or none if any is refused. */
  partialFitBatch(rows: Iterable<object>): this {
    const all: TrackedAnswer[] = [];
    const others = this.#held.tracked.map((): TrackedAnswer => null);
    let at = 0;
    this.#reader.readAll(
      rows,
      (answers) => {
        for (let t = 0; t < others.length; t++) others[t] = all[at++];
        this.#held.add(answers, others);
      },
      (row) => {
        for (const answer of this.#trackedReader.read(row)) all.push(answer);
      },
    );
    return this.#changed();
  }

  /** Takes back one row with these answers, in the tracked columns too. */
  remove(row: object): this {
    this.#refuseWindow("remove a row");
    this.#held.remove(this.#reader.read(row), this.#trackedReader.read(row));
    return this.#changed();
  }

  /** Takes in the rows of a raker with the same targets, bounds and tracked columns, and leaves that one as it is. */
  merge(other: OnlineRaker): this {
    if (!(other instanceof OnlineRaker))
      throw refusal("invalid-merge", "Only another OnlineRaker can be merged.");
    for (const each of [this, other]) each.#refuseWindow("merge");
    if (!sameTargets(this.targets, other.targets))
      throw refusal("invalid-merge", "Cannot merge rakers with different targets.");
    if (String(this.#bounds) !== String(other.#bounds)) {
      throw refusal("invalid-merge", `Cannot merge rakers with different ${option("bounds")}.`);
    }
    const [mine, theirs] = [this, other].map((each) => JSON.stringify(each.#track().sort()));
    if (mine !== theirs)
      throw refusal("invalid-merge", `Cannot merge rakers with different ${option("track")}.`);
    this.#held.merge(other.#held, answerTranslator(other.#layout, this.#layout, other.#rawTotals()));
    return this.#changed();
  }

  /**
   * Changes to new figures or new levels for the same variables, and keeps every row. A level that holds rows cannot
   * be left out, though its target may be 0. It returns this raker, and changes nothing if it throws.
   *
   * @example
   * ```js
   * import { OnlineRaker } from "@w/online-rake";
   *
   * const raker = new OnlineRaker({ region: { North: 50, South: 50 } });
   * raker.partialFitBatch([{ region: "North" }, { region: "South" }]);
   * raker.retarget({ region: { North: 40, South: 40, West: 20 } }).partialFit({ region: "West" });
   * console.log(raker.n, raker.weightOf({ region: "West" }).toFixed(1)); // 3 0.6
   * ```
   */
  retarget<U extends Targets>(targets: U): OnlineRaker<U> {
    const layout = parseExactTargets(targets);
    this.#held.retarget(layout, answerTranslator(this.#layout, layout, this.#rawTotals()));
    this.#layout = layout;
    this.#reader = new RowReader(layout, { onNotice: this.#onNotice });
    return this.#changed() as OnlineRaker as OnlineRaker<U>;
  }

  /**
   * The weighted share of a level, or of several together, among the rows with an answer in a tracked column. It
   * equals `surveyDesign`'s on the rows held, and is `NaN` while none has an answer. It throws if nobody gave this one.
   *
   * @example
   * ```js
   * import { OnlineRaker } from "@w/online-rake";
   *
   * const raker = new OnlineRaker({ female: 0.5 }, { track: ["vote"] });
   * for (let i = 0; i < 300; i++) raker.partialFit({ female: i < 100, vote: i < 150 ? "Yes" : "No" });
   * console.log(raker.proportion("vote", "Yes").estimate.toFixed(3)); // 0.625
   * ```
   */
  proportion(
    column: string,
    level: Level | readonly Level[],
    options: LiveEstimateOptions = {},
  ): LiveEstimate {
    return this.#live().proportion(column, level, options, this.#onNotice);
  }

  /** The weighted mean of a tracked column of numbers, likewise. A column of 0s and 1s gets a share's interval. */
  mean(column: string, options: LiveEstimateOptions = {}): LiveEstimate {
    return this.#live().mean(column, options);
  }

  /** For each tracked column, its base, and its mean or the shares of its answers. It takes whatever answers have come. */
  estimates(options: LiveEstimateOptions = {}): Record<string, TrackedEstimates> {
    return this.#live().overview(options);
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
    const arrival = { answers: Array.from(answers), count: 1, tracked: [], index: 0 };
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
    const track = this.#track();
    const bounds = this.#bounds?.map((end) => (end === Infinity ? null : end));
    return saveState(
      NAME,
      this.targets,
      { ...(bounds && { bounds }), ...(window && { window }), ...(track.length > 0 && { track }) },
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

  #live(): LiveEstimates {
    const { counts, tracked } = this.#held;
    return (this.#estimates ??= new LiveEstimates(
      this.#layout,
      tracked,
      new LiveEstimator(counts.sorted(), this.#raked(), this.#bounds),
    ));
  }

  #track(): string[] {
    return this.#held.tracked.map(({ name }) => name);
  }

  #rawTotals(): Float64Array {
    return totalsOf(this.#layout, this.#held.counts.sorted());
  }

  #changed(): this {
    this.#solved = this.#estimates = undefined;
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
