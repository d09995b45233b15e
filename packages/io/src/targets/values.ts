import type { Issue } from "@w/core";
import {
  type DecimalMark,
  countOf,
  isMissing,
  issue,
  markShownBy,
  quote,
  throwIfErrors,
} from "@w/core/internal";
import { PERCENT, readingsOfCell } from "../grid/cell-number.js";
import { isTotalName } from "../grid/total-name.js";
import { ambiguousNumber, markPhrase } from "../text/number-column.js";
import { type Entry, type Target, byVariable, nearly, sumOf } from "./entry.js";

const MOST_REPORTED = 20;
const MARKS = [".", ","] as const;

/** What is wrong with a cell as a target, if anything. */
function faultOf({ cell }: Entry, value: number | undefined): string | undefined {
  if (isMissing(cell)) return "is blank. Fill it in, with 0 if the level should have no weight";
  if (cell instanceof Date) return "is a date. Format the cell as a number and type it again";
  if (value === undefined) return `is ${quote(cell)}, which is not a number`;
  if (value >= 0) return undefined;
  return `is ${quote(cell)}. A target cannot be negative; census tables use such numbers to mark that there is no estimate. Use a larger area, or merge the level`;
}

/** A cell's number under a decimal mark. A workbook's percentage has a point, whatever its owner's mark. */
function valueUnder({ cell }: Entry, mark: DecimalMark): number | undefined {
  return readingsOfCell(cell)[typeof cell === "string" && /^\d+\.\d+%$/.test(cell) ? "." : mark];
}

function underMark(entries: readonly Entry[], mark: DecimalMark): Target[] {
  return entries.map((entry) => ({ ...entry, value: valueUnder(entry, mark) ?? NaN }));
}

/** Whether the variables' sums are 100 or 1, or agree with one another, as those of real targets do. */
function addsUp(targets: readonly Target[]): boolean {
  const groups = byVariable(targets.filter(({ category }) => !isTotalName(category)));
  const sums = groups.map(sumOf);
  const peers = (k: number): number[] => sums.filter((_, j) => groups[j][0].segment === groups[k][0].segment);
  return sums.every(
    (sum, k) => nearly(sum, 100) || nearly(sum, 1) || (peers(k).length > 1 && nearly(sum, peers(k)[0])),
  );
}

/** The decimal mark of a table's values, or `undefined` where nothing decides it and it matters. */
function findMark(entries: readonly Entry[], delimiter: string | undefined): DecimalMark | undefined {
  const readings = entries.map(({ cell }) => readingsOfCell(cell));
  const shown = readings.map(markShownBy).filter((mark) => mark !== undefined);
  if (shown.length > 0) return 2 * shown.filter((mark) => mark === ",").length > shown.length ? "," : ".";
  const doubtful = entries
    .filter((_, i) => readings[i]["."] !== readings[i][","])
    .map(({ cell }) => String(cell));
  if (doubtful.length === 0) return ".";
  const written = doubtful[0].includes(",") ? "," : ".";
  if (doubtful.some((text) => PERCENT.test(text))) return written;
  const fitting = MARKS.filter((mark) => addsUp(underMark(entries, mark)));
  if (fitting.length === 1) return fitting[0];
  // Where every value would be scaled alike, either reading gives the same shares.
  const alike = doubtful.length === entries.length && doubtful.every((text) => text.includes(written));
  return alike || delimiter === "," || (delimiter === undefined && written === ".") ? "." : undefined;
}

/** A sheet may show one variable's targets as both 48% and 0.52. */
function inOneUnit(targets: Target[]): Target[] {
  const isPercent = ({ cell }: Target): boolean => typeof cell === "string" && PERCENT.test(cell);
  const scaled = targets.map((each) => (isPercent(each) ? each : { ...each, value: 100 * each.value }));
  return targets.some(isPercent) && !addsUp(targets) && addsUp(scaled) ? scaled : targets;
}

/** Reads the entries' values. Throws with every one that is blank, negative, ambiguous or not a number. */
export function readValues(
  entries: readonly Entry[],
  { decimal, delimiter }: { readonly decimal?: DecimalMark; readonly delimiter?: string },
  detected: string[],
): Target[] {
  const mark = decimal ?? findMark(entries, delimiter);
  const issues: Issue[] = [];
  for (const entry of entries) {
    const { segment, variable, category, cell, place } = entry;
    const readings = readingsOfCell(cell);
    const context = { variable, group: segment || null };
    const fault = faultOf(entry, valueUnder(entry, mark ?? "."));
    if (fault)
      issues.push(
        issue("error", "invalid-target", `The target of ${quote(category)} on ${place} ${fault}.`, context),
      );
    else if (
      !mark &&
      readings["."] !== readings[","] &&
      !issues.some(({ issueType }) => issueType === "ambiguous-number")
    ) {
      issues.push(
        issue("error", "ambiguous-number", `On ${place}, ${ambiguousNumber(String(cell))}`, context),
      );
    }
  }
  const more = issues.splice(MOST_REPORTED).length;
  if (more > 0)
    issues.push(issue("error", "invalid-target", `There is a fault in ${countOf(more, "more target")}.`));
  throwIfErrors(issues);
  const written = entries.some(
    ({ cell }) => typeof cell === "string" && (mark === "," ? /[.,]/ : /,/).test(cell),
  );
  if (mark && !decimal && written) detected.push(markPhrase(mark));
  return byVariable(underMark(entries, mark ?? ".")).flatMap(inOneUnit);
}
