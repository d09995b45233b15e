import { checkOptions, isList, quote, refusal, throwIfErrors } from "@w/core/internal";
import { FORMAT, NAME } from "./option-rules.js";
import type { WriteContext } from "./format.js";
import type { FormatName } from "./read-options.js";
import { type Survey, fileOf } from "./read-table.js";
import { checkWeights, findReplaced, writeFile } from "./write-file.js";

/** How to write a survey with its weights. */
export interface WriteOptions {
  /** By default, the survey's own format, in which all that the file held is kept. */
  readonly format?: FormatName;
  /** The new column's name: "weights" by default. */
  readonly weightColumn?: string;
  /** Whether a column of that name may be replaced. */
  readonly overwrite?: boolean;
}

/** `writeWeighted`, for a caller that knows the output's name and passes on the writer's notices. */
export function weightedChunks(
  survey: Survey,
  weights: ArrayLike<number>,
  options: WriteOptions,
  context?: WriteContext,
): AsyncIterable<Uint8Array> {
  throwIfErrors(checkOptions(options, { format: FORMAT, weightColumn: NAME, overwrite: "boolean" }));
  const file = fileOf(survey);
  const { format = file.format, weightColumn: name = "weights", overwrite = false } = options;
  if (!isList(weights))
    throw refusal("invalid-weights", `Expected a list of weights, not ${quote(weights)}.`);
  const values = Float64Array.from(weights, (weight) => (typeof weight === "number" ? weight : NaN));
  checkWeights(values, survey.rows);
  const [replaces] = findReplaced(file, [name], overwrite);
  return writeFile(file, [{ name, values, replaces }], format, context);
}

/**
 * The survey's file with a column of weights added, in pieces. It reads the input again as it goes.
 *
 * @example
 * ```js
 * import { readTable, writeWeighted } from "@w/io";
 *
 * const survey = await readTable(new TextEncoder().encode("sex\nF\nM\n"));
 * const pieces = [];
 * for await (const piece of writeWeighted(survey, [0.5, 1.5])) pieces.push(piece);
 * const text = await new Blob(pieces).text();
 * console.log(text.split("\n")[2]); // M,1.5
 * ```
 */
export function writeWeighted(
  survey: Survey,
  weights: ArrayLike<number>,
  options: WriteOptions = {},
): AsyncIterable<Uint8Array> {
  return weightedChunks(survey, weights, options);
}
