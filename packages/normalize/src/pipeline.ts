import { checkOptions, isRecord, show } from "./check-input.js";
import { InvertibleNormalizer } from "./invertible-normalizer.js";
import { MinMaxScaler } from "./min-max-scaler.js";
import { MultivariateNormalizer } from "./multivariate-normalizer.js";
import { LARGEST_VALUE, Normalizer } from "./normalizer.js";
import { optionalStages } from "./optional-stages.js";
import { QuantileTransformer } from "./quantile-transformer.js";
import { type SavedNormalizer, damaged, openState, saveState } from "./saved-state.js";
import { StandardScaler } from "./standard-scaler.js";
import { Winsorizer } from "./winsorizer.js";

const NAME = "Pipeline";

function openStage(saved: unknown): Normalizer {
  const name = isRecord(saved) ? saved.class : undefined;
  const usual = Object.entries({
    MinMaxScaler,
    MultivariateNormalizer,
    Pipeline,
    QuantileTransformer,
    StandardScaler,
    Winsorizer,
  });
  const kind = [...usual, ...optionalStages].find(([known]) => known === name)?.[1];
  if (kind) return kind.fromDict(saved);
  const hint = name === "ZcaNormalizer" ? " A bundle includes that class only if the program uses it." : "";
  throw new TypeError(`The saved pipeline has a stage of the unknown class ${show(name)}.${hint}`);
}

function leaves(stage: Normalizer): Normalizer[] {
  return stage instanceof Pipeline ? stage.normalizers.flatMap(leaves) : [stage];
}

/** The length of the rows that all the stages take. */
function checkStages(stages: unknown): number {
  if (!Array.isArray(stages) || !stages.every((stage) => stage instanceof Normalizer)) {
    throw new TypeError("A pipeline takes a list of normalisers.");
  }
  if (stages.length === 0) throw new RangeError("A pipeline needs at least one normaliser.");
  const sizes = stages.map(({ nDim }) => nDim);
  if (new Set(sizes).size > 1) {
    throw new RangeError(`The stages must have the same nDim, but have ${sizes.join(", ")}.`);
  }
  const all = stages.flatMap(leaves);
  if (new Set(all).size < all.length) throw new RangeError("A normaliser can be in a pipeline only once.");
  return sizes[0];
}

/**
 * Normalisers in a chain. Each stage learns from a row as the stages before it, having learnt from it, put it out.
 *
 * @example
 * ```js
 * import { MinMaxScaler, Pipeline, Winsorizer } from "@w/normalize";
 *
 * const pipeline = new Pipeline([new Winsorizer(1, { clipQ: [0, 1] }), new MinMaxScaler(1)]);
 * console.log(pipeline.partialFitBatch([[10], [30]]).transform([900])[0]); // 1
 * ```
 */
export class Pipeline extends InvertibleNormalizer {
  /** The stages, first to last. They are the objects given, not copies. */
  readonly normalizers: readonly Normalizer[];

  constructor(normalizers: readonly Normalizer[]) {
    super(
      checkStages(normalizers),
      normalizers.every(({ skipNaN }) => skipNaN),
    );
    this.normalizers = Object.freeze([...normalizers]);
  }

  /** Opens state saved by `toDict`, or by Python's onorm. */
  static fromDict(dict: unknown): Pipeline {
    const { options, state } = openState(NAME, dict);
    checkOptions(options, []);
    if (!Array.isArray(state.normalizers)) throw damaged("normalizers", "must be a list");
    return new Pipeline(state.normalizers.map(openStage));
  }

  reset(): void {
    for (const stage of this.normalizers) stage.reset();
  }

  toDict(): SavedNormalizer {
    return saveState(NAME, {}, { normalizers: this.normalizers.map((stage) => stage.toDict()) });
  }

  protected fitRow(row: Float64Array, weight: number): void {
    const stages = this.normalizers;
    for (let k = 0; k < stages.length; k++) {
      stages[k].partialFit(row, weight);
      if (k === stages.length - 1) break;
      stages[k].transform(row, row);
      // Centring can double a value at the very limit, which the next stage would refuse with the row half fitted.
      for (let j = 0; j < row.length; j++) row[j] = Math.max(-LARGEST_VALUE, Math.min(row[j], LARGEST_VALUE));
    }
  }

  protected transformRow(row: Float64Array): void {
    for (const stage of this.normalizers) stage.transform(row, row);
  }

  protected invertRow(row: Float64Array): void {
    for (let k = this.normalizers.length - 1; k >= 0; k--) {
      const stage = this.normalizers[k];
      if (stage instanceof InvertibleNormalizer) stage.inverseTransform(row, row);
      else throw new TypeError(`The stage at index ${k} has no inverse, so the pipeline has none.`);
    }
  }
}
