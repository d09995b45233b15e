import { checkOptions, sum, throwIfErrors } from "@w/core/internal";
import { type StreamMargins, lossOf, shapeMargins } from "../margins.js";
import { RowReader } from "../row-reader.js";
import { type SavedRaker, openState, parseSaved, saveState } from "../saved-state.js";
import { type MarginLayout, type Targets, parseTargets } from "../targets.js";
import {
  type GradientMethod,
  type GradientSettings,
  NO_CAP,
  type SgdOptions,
  gradientOptionIssues,
  saveSettings,
  withDefaults,
} from "./gradient-options.js";
import { klDivergence } from "./kl-divergence.js";
import { openLearningRate } from "./learning-rate.js";
import { LossHistory, type Snapshot } from "./loss-history.js";
import { StreamWeights } from "./stream-weights.js";
import { type WeightStats, weightStats } from "./weight-stats.js";

/** Where a gradient raker stood after one row. */
export type HistoryEntry<T extends Targets = Targets> = Snapshot<StreamMargins<T>>;

type Listeners = Pick<SgdOptions, "verbose" | "onNotice">;

const LOG_EVERY = 100;
const TOLERANCE = 1e-6;

/**
 * Rakes a stream by stochastic gradient descent, with the numbers of Python's onlinerake. Each row enters
 * with weight 1, and then every weight takes a few steps towards the targets, at O(cells) a step. The
 * margins only approach the targets; `OnlineRaker` meets them.
 *
 * @example
 * ```js
 * import { OnlineRakingSGD } from "@w/online-rake";
 *
 * const raker = new OnlineRakingSGD({ female: 0.5 });
 * for (let i = 0; i < 300; i++) raker.partialFit({ female: i % 3 === 0 });
 * console.log(raker.margins.female > raker.rawMargins.female); // true
 * ```
 */
export class OnlineRakingSGD<T extends Targets = Targets> {
  protected static readonly method: GradientMethod = {
    className: "OnlineRakingSGD",
    multiplicative: false,
    learningRate: 5,
    stepsOption: "nSgdSteps",
  };

  readonly #method: GradientMethod;
  readonly #layout: MarginLayout;
  readonly #settings: GradientSettings;
  readonly #reader: RowReader;
  readonly #weights: StreamWeights;
  readonly #progress: LossHistory;

  constructor(targets: T, options: SgdOptions = {}) {
    const { method } = new.target;
    this.#method = method;
    this.#layout = parseTargets(targets, gradientOptionIssues(options, method));
    this.#settings = withDefaults(options, method);
    this.#reader = new RowReader(this.#layout, options);
    const { minWeight, maxWeight } = this.#settings;
    this.#weights = new StreamWeights(this.#layout, method.multiplicative, {
      min: minWeight,
      max: maxWeight,
    });
    this.#progress = new LossHistory(this.#settings);
  }

  /** Opens state saved by `toDict`. Functions cannot be saved, so any are given again in `listeners`. */
  static fromDict(dict: unknown, listeners: Listeners = {}): OnlineRakingSGD {
    throwIfErrors(checkOptions(listeners, {}, ["verbose", "onNotice"]));
    const { targets, options, state } = openState(this.method.className, dict);
    const learningRate = openLearningRate(options.learningRate);
    const raker = new this(targets, { ...options, learningRate, ...listeners });
    raker.#weights.load(state);
    raker.#progress.load(state, raker.n, raker.#layout.goals.length);
    return raker;
  }

  /** Opens what `JSON.stringify(raker)` wrote, as text or already parsed. */
  static fromJSON(textOrObject: unknown, listeners?: Listeners): OnlineRakingSGD {
    return this.fromDict(parseSaved(textOrObject), listeners);
  }

  /** The targets as they were given. */
  get targets(): T {
    return this.#layout.targets as T;
  }

  /** The number of rows so far. */
  get n(): number {
    return this.#weights.rows;
  }

  /** A copy of every row's weight, in order of arrival. */
  get weights(): Float64Array {
    return this.#weights.weights();
  }

  /** The weighted margins. They are `NaN` before the first row, as are the raw margins and the loss. */
  get margins(): StreamMargins<T> {
    return shapeMargins(this.#layout, this.#weights.margins);
  }

  /** The unweighted margins. */
  get rawMargins(): StreamMargins<T> {
    return shapeMargins(this.#layout, this.#weights.rawMargins());
  }

  /** The sum of squared differences between the margins and the targets. */
  get loss(): number {
    return lossOf(this.#layout, this.#weights.margins);
  }

  /** Kish's `sum(w)² / sum(w²)`. */
  get effectiveSampleSize(): number {
    return this.#weights.measure().effectiveSampleSize;
  }

  /** Whether `checkConvergence` has ever been true. */
  get converged(): boolean {
    return this.#progress.convergenceStep !== null;
  }

  /** The number of rows when `checkConvergence` was first true. */
  get convergenceStep(): number | null {
    return this.#progress.convergenceStep;
  }

  /** The mean loss over the last `convergenceWindow` rows. */
  get lossMovingAverage(): number {
    return this.#progress.recentLoss().mean;
  }

  /** For each row, the Euclidean norm of the gradient at its last step. */
  get gradientNormHistory(): number[] {
    return [...this.#progress.gradientNorms];
  }

  /** Where the raker stood after each of the last `maxHistory` rows. */
  get history(): HistoryEntry<T>[] {
    return this.#progress.history((columns) => shapeMargins<T>(this.#layout, columns));
  }

  /** The distribution of the weights as they are now. It costs a sort of them all. */
  get weightDistributionStats(): WeightStats {
    return weightStats(this.weights);
  }

  /** For each row, how far its steps moved the weights, as a Kullback-Leibler divergence. It is empty without `trackKlDivergence`. */
  get klDivergenceHistory(): number[] {
    return [...(this.#progress.klDivergences ?? [])];
  }

  /** The sum of `klDivergenceHistory`. */
  get cumulativeKlDivergence(): number {
    return sum(this.#progress.klDivergences ?? []);
  }

  /** The rate used for the last row or, before any, the rate for the first. */
  get currentLearningRate(): number {
    return this.#rateFor(Math.max(1, this.n));
  }

  /** The same as `currentLearningRate`: a number, even under a schedule. */
  get learningRate(): number {
    return this.currentLearningRate;
  }

  /** The rate used for each row. */
  get learningRateHistory(): number[] {
    return Array.from({ length: this.n }, (_, row) => this.#rateFor(row + 1));
  }

  /** Whether the learning rate was given as a schedule. */
  get usesLrSchedule(): boolean {
    return typeof this.#settings.learningRate !== "number";
  }

  /** The least weight allowed. */
  get minWeight(): number {
    return this.#settings.minWeight;
  }

  /** The greatest weight allowed. */
  get maxWeight(): number {
    return this.#settings.maxWeight === NO_CAP ? Infinity : this.#settings.maxWeight;
  }

  /** The steps taken after each row. */
  get nSgdSteps(): number {
    return this.#settings.steps;
  }

  /** The number of recent losses by which convergence and oscillation are judged. */
  get convergenceWindow(): number {
    return this.#settings.convergenceWindow;
  }

  /** The number of recent rows that `history` covers. */
  get maxHistory(): number {
    return this.#settings.maxHistory === Number.MAX_SAFE_INTEGER ? Infinity : this.#settings.maxHistory;
  }

  /** Whether convergence is checked after each row. */
  get trackConvergence(): boolean {
    return this.#settings.trackConvergence;
  }

  /** Whether `klDivergenceHistory` is filled. */
  get trackKlDivergence(): boolean {
    return this.#settings.trackKlDivergence;
  }

  /** When `history` entries carry weight statistics. */
  get computeWeightStats(): boolean | number {
    return this.#settings.computeWeightStats;
  }

  /** Whether progress is logged. */
  get verbose(): boolean {
    return this.#settings.log !== undefined;
  }

  /** Adds a row and moves the weights. A row that does not fit the targets is refused and changes nothing. */
  partialFit(row: object): this {
    this.#fit(this.#reader.read(row));
    return this;
  }

  /** The same as `partialFit`. */
  fitOne(row: object): this {
    return this.partialFit(row);
  }

  /** Adds each row in turn, or none if any is refused. */
  partialFitBatch(rows: Iterable<object>): this {
    this.#reader.readAll(rows, (answers) => {
      this.#fit(answers);
    });
    return this;
  }

  /**
   * Whether, over a full window of losses, their mean or their standard deviation over their mean is
   * within `tolerance`. Once true it stays so.
   */
  checkConvergence(tolerance: number = TOLERANCE): boolean {
    if (tolerance !== TOLERANCE) throwIfErrors(checkOptions({ tolerance }, { tolerance: "notNegative" }));
    if (!this.converged && this.#progress.isWindowFull) {
      const { mean, std } = this.#progress.recentLoss();
      if (mean <= tolerance || std / mean < tolerance) this.#progress.convergenceStep = this.n;
    }
    return this.converged;
  }

  /** Whether, over a full window of losses, their standard deviation over their mean exceeds `threshold`. */
  detectOscillation(threshold = 0.1): boolean {
    throwIfErrors(checkOptions({ threshold }, { threshold: "notNegative" }));
    const { mean, std } = this.#progress.recentLoss();
    return this.#progress.isWindowFull && std / mean > threshold;
  }

  /** The targets, options and state as plain JSON. It grows with the rows, since each has its own weight. */
  toDict(): SavedRaker {
    const state = { n: this.n, ...this.#weights.save(), ...this.#progress.save() };
    return saveState(this.#method.className, this.targets, saveSettings(this.#settings, this.#method), state);
  }

  /** The same as `toDict`, for `JSON.stringify`. */
  toJSON(): SavedRaker {
    return this.toDict();
  }

  #rateFor(row: number): number {
    const { learningRate } = this.#settings;
    return typeof learningRate === "number" ? learningRate : learningRate(row);
  }

  #fit(answers: Float64Array): void {
    const { steps, computeWeightStats, trackConvergence, log } = this.#settings;
    const weights = this.#weights;
    weights.add(answers);
    const { n } = this;
    const learningRate = this.#rateFor(n);
    const { klDivergences } = this.#progress;
    const before = klDivergences && weights.weights();
    for (let step = 0; step < steps; step++) weights.step(learningRate);
    if (before) klDivergences.push(klDivergence(weights.weights(), before));

    const { loss } = this;
    const { effectiveSampleSize, gradientNorm } = weights.measure();
    const margins = new Array<number>(weights.margins.length);
    for (let j = 0; j < margins.length; j++) margins[j] = weights.margins[j];

    const snapshot: Snapshot<number[]> = {
      n,
      loss,
      margins,
      effectiveSampleSize,
      gradientNorm,
      learningRate,
    };
    if (computeWeightStats && n % Number(computeWeightStats) === 0)
      snapshot.weightStats = this.weightDistributionStats;
    this.#progress.record(snapshot);
    if (trackConvergence) this.checkConvergence();
    if (log && n % LOG_EVERY === 0) {
      log(
        `Row ${n}: loss ${loss.toPrecision(3)}, gradient norm ${gradientNorm.toPrecision(3)}, effective sample size ${effectiveSampleSize.toFixed(1)}`,
      );
    }
  }
}
