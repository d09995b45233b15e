import type { Level } from "@w/core";
import { quote } from "@w/core/internal";
import { levelList } from "@w/schemes/internal";
import { levelsNamed, rowsWith } from "../request/pick-rows.js";
import { NO, UNANSWERED, YES, isMulti, readQuestion } from "../request/question.js";
import { levelStatuses } from "../request/ruled-out.js";
import type { Measure, MeasureSource } from "./estimator.js";
import type { Numbers } from "./numbers.js";
import { measureOfShares, shareTicking } from "./shares.js";

function shareOfYes(
  { sample, selection }: MeasureSource,
  column: string,
  codes: Uint8Array,
  level: string | null,
): Measure {
  const statuses = levelStatuses(sample, selection, column, { codes, size: UNANSWERED + 1 });
  return measureOfShares({ codes, statuses, wanted: [{ code: YES, level }] }, sample.weights);
}

/** The share of 1s in a column of 0s and 1s. */
export function shareOfOnes(source: MeasureSource, column: string, { values, answered }: Numbers): Measure {
  const codes = answered.map((has, row) => (has ? (values[row] === 1 ? YES : NO) : UNANSWERED));
  return shareOfYes(source, column, codes, null);
}

/** The share of one level, or of several together. */
export function readProportion(
  source: MeasureSource,
  { column: variable, level }: { readonly column: string; readonly level?: Level | readonly Level[] },
): Measure | undefined {
  const { sample, issues } = source;
  const names = levelList(level)?.map(String);
  if (!names) {
    const details = `A proportion needs a level or a list of levels, none of them blank, not ${quote(level)}.`;
    issues.error("invalid-level", details, { variable });
  }
  const answers = readQuestion(sample, variable, issues, names);
  if (!names || !answers) return undefined;
  const { picked, unknown } = rowsWith(answers, names);
  const severity = unknown.length < names.length ? "warning" : "error";
  for (const details of unknown) issues.add(severity, "unused-level", details, { variable });
  if (isMulti(answers)) return shareTicking(source, answers, levelsNamed(answers, names), names.join(", "));

  const { spelled, levels } = answers;
  const codes = new Uint8Array(picked.length);
  let aside: number | undefined;
  for (let row = 0; row < codes.length; row++) {
    codes[row] = answers.codes[row] === levels.length ? UNANSWERED : picked[row] ? YES : NO;
    if (picked[row] && codes[row] === UNANSWERED && spelled.aside.has(spelled.codes[row]))
      aside = spelled.codes[row];
  }
  if (aside !== undefined) {
    const details = `The answer ${quote(spelled.labels[aside])} counts as missing, so it has no share.`;
    issues.error("invalid-level", details, { variable });
  }
  return shareOfYes(source, variable, codes, names.join(", "));
}
