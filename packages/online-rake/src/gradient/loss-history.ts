import { type SavedRakerFields, savedCount, savedList, savedNumber, savedRecord } from "../saved-state.js";
import type { GradientSettings } from "./gradient-options.js";
import { type WeightStats, meanAndSpread } from "./weight-stats.js";

/** Where a raker stood after a row. */
export interface Snapshot<Margins> {
  n: number;
  loss: number;
  margins: Margins;
  effectiveSampleSize: number;
  /** The Euclidean norm of the gradient at the row's last step. */
  gradientNorm: number;
  learningRate: number;
  weightStats?: WeightStats;
}

const FIGURES = ["n", "loss", "effectiveSampleSize", "gradientNorm", "learningRate"] as const;
const STATS = ["min", "max", "mean", "std", "median", "q25", "q75", "outliersCount"] as const;

function savedFigures<Name extends string>(
  saved: SavedRakerFields,
  names: readonly Name[],
): Record<Name, number> {
  return Object.fromEntries(names.map((name) => [name, savedNumber(saved[name], name)])) as Record<
    Name,
    number
  >;
}

/** Cuts a list back to its last `keep` items once it has twice as many, which costs O(1) an item. */
function trim(list: unknown[], keep: number): void {
  if (list.length > 2 * keep) list.splice(0, list.length - keep);
}

/** The recent past of a gradient raker, and whether its loss has settled. */
export class LossHistory {
  /** The row at which convergence was first found. */
  convergenceStep: number | null = null;
  /** One for every row, however short the history is. */
  gradientNorms: number[] = [];
  /** One for every row, if they are tracked. */
  klDivergences: number[] | undefined;
  readonly #window: number;
  readonly #maxHistory: number;
  #losses: number[] = [];
  #snapshots: Snapshot<number[]>[] = [];

  constructor({ convergenceWindow, maxHistory, trackKlDivergence }: GradientSettings) {
    this.klDivergences = trackKlDivergence ? [] : undefined;
    this.#window = convergenceWindow;
    this.#maxHistory = maxHistory;
  }

  get isWindowFull(): boolean {
    return this.#losses.length >= this.#window;
  }

  record(snapshot: Snapshot<number[]>): void {
    this.gradientNorms.push(snapshot.gradientNorm);
    this.#losses.push(snapshot.loss);
    this.#snapshots.push(snapshot);
    trim(this.#losses, this.#window);
    trim(this.#snapshots, this.#maxHistory);
  }

  recentLoss(): { mean: number; std: number } {
    return meanAndSpread(this.#losses, Math.max(0, this.#losses.length - this.#window));
  }

  /** Copies of the recent snapshots, with each one's columns turned into margins by `shape`. */
  history<Margins>(shape: (columns: readonly number[]) => Margins): Snapshot<Margins>[] {
    return this.#snapshots.slice(Math.max(0, this.#snapshots.length - this.#maxHistory)).map((snapshot) => ({
      ...snapshot,
      margins: shape(snapshot.margins),
      ...(snapshot.weightStats && { weightStats: { ...snapshot.weightStats } }),
    }));
  }

  save(): SavedRakerFields {
    const { convergenceStep } = this;
    return {
      convergenceStep,
      gradientNorms: [...this.gradientNorms],
      ...(this.klDivergences && { klDivergences: [...this.klDivergences] }),
      losses: this.#losses.slice(-this.#window),
      history: this.history((columns) => [...columns]),
    };
  }

  load(state: SavedRakerFields, rows: number, columns: number): void {
    const { convergenceStep, gradientNorms, losses, history } = state;
    this.gradientNorms = savedList(gradientNorms, "gradientNorms", rows).map((norm) =>
      savedNumber(norm, "gradientNorms", 0),
    );
    this.klDivergences &&= savedList(state.klDivergences, "klDivergences", rows).map((each) =>
      savedNumber(each, "klDivergences", 0),
    );
    this.convergenceStep =
      convergenceStep === null ? null : savedCount(convergenceStep, "convergenceStep", rows);
    this.#losses = savedList(losses, "losses", Math.min(rows, this.#window)).map((loss) =>
      savedNumber(loss, "losses", 0),
    );
    this.#snapshots = savedList(history, "history", Math.min(rows, this.#maxHistory)).map((each) => {
      const saved = savedRecord(each, "history");
      const { n, loss, ...others } = savedFigures(saved, FIGURES);
      const margins = savedList(saved.margins, "margins", columns).map((margin) =>
        savedNumber(margin, "margins"),
      );
      if (saved.weightStats === undefined) return { n, loss, margins, ...others };
      return {
        n,
        loss,
        margins,
        ...others,
        weightStats: savedFigures(savedRecord(saved.weightStats, "weightStats"), STATS),
      };
    });
  }
}
