import type { Issue } from "@w/core";
import { extensionOf } from "../find-format.js";
import { type ReadTableOptions, type Survey, fileOf, readSurvey } from "../read-table.js";
import { type TargetsFile, readScheme } from "../read-targets.js";
import type { ReadTargetsOptions } from "../targets/options.js";
import { formatOfOutput, textFormatFor } from "../write-file.js";
import { type WriteOptions, weightedChunks } from "../write-weighted.js";
import { findDestination } from "./destination.js";
import { type PathSource, openPath } from "./open-path.js";
import { save } from "./save.js";

const sources = new WeakMap<Survey, PathSource>();

/**
 * `readTable` for a path. Delimited text is streamed, so only the columns asked for need fit in memory.
 *
 * @example
 * ```js
 * import { readTableFile } from "@w/io/node";
 *
 * const survey = await readTableFile("examples/poll.csv");
 * console.log(survey.rows); // 1200
 * ```
 */
export async function readTableFile(path: string, options?: ReadTableOptions): Promise<Survey> {
  const source = await openPath(path);
  const survey = await readSurvey(source, options);
  sources.set(survey, source);
  return survey;
}

/**
 * `readTargets` for a path.
 *
 * @example
 * ```js
 * import { readTableFile, readTargetsFile } from "@w/io/node";
 * import { rake } from "@w/rim";
 *
 * const { scheme } = await readTargetsFile("examples/targets.csv");
 * const survey = await readTableFile("examples/poll.csv");
 * console.log(rake(survey.table, scheme).verdict.status); // met
 * ```
 */
export async function readTargetsFile(path: string, options?: ReadTargetsOptions): Promise<TargetsFile> {
  return readScheme(await openPath(path), options);
}

/**
 * Writes a survey with its weights, in the format of the path's extension. The file appears whole or not at
 * all, and is never the survey's own. Returns notices of anything that the format could not hold as it was.
 *
 * @example
 * ```js
 * import { readTableFile, writeWeightedFile } from "@w/io/node";
 * import { rake } from "@w/rim";
 *
 * const survey = await readTableFile("examples/poll.csv");
 * const { weights } = rake(survey.table, { sex: { Female: 51, Male: 49 } });
 * await writeWeightedFile("weighted.xlsx", survey, weights);
 * const written = await readTableFile("weighted.xlsx");
 * console.log("weights" in written.table); // true
 * ```
 */
export async function writeWeightedFile(
  path: string,
  survey: Survey,
  weights: ArrayLike<number>,
  options: WriteOptions = {},
): Promise<readonly Issue[]> {
  const source = sources.get(survey);
  const destination = findDestination(path, source ? [source] : []);
  const format = options.format ?? formatOfOutput(path) ?? textFormatFor(fileOf(survey));
  const issues: Issue[] = [];
  await save(
    destination,
    weightedChunks(
      survey,
      weights,
      { ...options, format },
      { extension: extensionOf(path), issues, fleeting: true },
    ),
  );
  return issues;
}
