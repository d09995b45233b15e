import { type NumericColumn, findRows, quote, type NamedRange, readRange } from "@w/core/internal";
import { meansNoAnswer } from "../no-answer.js";
import { respondents } from "../wording.js";
import type { BindContext } from "./context.js";
import { extentOf, findMissingCodes, reportMissingCodes } from "./missing-codes.js";
import type { Variable } from "./variable.js";

/** Of the rows, the checks need only know how many people each stands for. */
interface BandContext extends Omit<BindContext, "selection"> {
  readonly selection: Pick<BindContext["selection"], "weightedIn">;
}

/** A column that a scheme puts in bands, given each band's lower edge. */
interface BandedColumn {
  readonly variable: string;
  readonly bins: ReadonlyMap<string, number>;
  readonly ends: readonly number[] | undefined;
  readonly column: NumericColumn;
}

/** A band holds the values from `edge` up to, but not including, `next`. */
interface Band {
  readonly name: string;
  readonly edge: number;
  readonly next: number;
  readonly named: NamedRange | undefined;
}

function bandsOf({ bins, ends }: BandedColumn): Band[] {
  return [...bins]
    .sort(([, a], [, b]) => a - b)
    .map(([name, edge], b, all) => ({
      name,
      edge,
      next: ends?.[b] ?? all.at(b + 1)?.[1] ?? Infinity,
      named: readRange(name),
    }));
}

/**
 * Whether the names count what the column counts, so that the two can be compared. They do not where years
 * of birth or answer codes are banded as ages, or where "1", "2" and "3" only number the bands.
 */
function namesFitColumn(bands: readonly Band[]): boolean {
  const near = bands.flatMap(({ edge, named }, b) =>
    named && named.low > -Infinity && edge > -Infinity && (b > 0 || edge === named.low)
      ? Math.abs(edge - named.low) <= Math.max(1, Math.abs(named.low) / 4)
      : [],
  );
  const onlyNumbered = bands.every(({ named }) => !named || named.low === named.high);
  return !onlyNumbered && 2 * near.filter(Boolean).length >= near.length;
}

/** Whether a band starts where its name says. "35-54" may start at 34.5, and "10-20" at 11 after "0-10". */
function startsAsNamed({ edge, named }: Band, before: Band): boolean {
  if (!named || named.low === -Infinity) return true;
  const end = before.named;
  if (end?.high === named.low) return edge >= named.low && edge <= Math.max(end.below, named.from);
  return edge > (end && end.high < named.low ? end.high : named.low - 1) && edge <= named.from;
}

/** Warns of codes for no answer that fall in a band of real answers, and returns all such codes. */
function checkCodes(
  context: BandContext,
  { variable, column }: BandedColumn,
  bands: readonly Band[],
): number[] {
  const { selection, options, issues } = context;
  const peopleIn = (row: number): number => selection.weightedIn(row);
  const codes = findMissingCodes(column, peopleIn);
  if (!codes) return [];
  for (const { name, edge, next, named } of bands) {
    const people = new Map([...codes.people].filter(([code]) => code >= edge && code < next));
    const isTheirOwn = !named && (edge > codes.others[1] || next <= codes.others[0]);
    if (people.size === 0 || isTheirOwn || people.has(edge) || meansNoAnswer(name)) continue;
    const numbers = { variable, column, peopleIn, options, isTarget: true };
    reportMissingCodes(numbers, { ...codes, people }, `counted in the band ${quote(name)}`, issues);
  }
  return [...codes.people.keys()];
}

/** Warns of the people in a band whose values its name rules out. */
function reportOutsiders(
  { selection, issues }: BandContext,
  { variable, column: { values } }: BandedColumn,
  name: string,
  isOutside: (value: number) => boolean,
  advice: string,
): void {
  let [least, most] = [Infinity, -Infinity];
  const { rows, count } = findRows(values.length, (row) => {
    const people = isOutside(values[row]) ? selection.weightedIn(row) : 0;
    if (people > 0) [least, most] = [Math.min(least, values[row]), Math.max(most, values[row])];
    return people;
  });
  if (count === 0) return;
  const span = least === most ? `the value ${least}` : `values from ${least} to ${most}`;
  const details = `The band ${quote(name)} also holds ${respondents(count)} with ${span}. ${advice}`;
  issues.warn("band-name", { details, rows }, { variable });
}

function checkColumn(context: BandContext, banded: BandedColumn, hasValues: boolean): void {
  const bands = bandsOf(banded);
  const codes = hasValues ? checkCodes(context, banded, bands) : [];
  if (banded.ends || !namesFitColumn(bands)) return;
  const misplaced = bands.filter((band, b) => b > 0 && !startsAsNamed(band, bands[b - 1]));
  for (const { name, edge, named } of misplaced) {
    const details = `The band ${quote(name)} starts at ${edge}. Each number under "bins" is a band's lowest value, so change it to ${named?.from ?? edge}, or rename the band.`;
    context.issues.warn("band-name", details, { variable: banded.variable });
  }
  if (!hasValues) return;

  const [least, most] = extentOf(banded.column.values);
  bands.forEach((band, b) => {
    const { name, edge, next, named } = band;
    if (!named) return;
    const report = (from: number, below: number, advice: string): void => {
      if (from >= below || from > most || below <= least) return;
      const isOutside = (value: number): boolean =>
        value >= from && value < below && value > -Infinity && !codes.includes(value);
      reportOutsiders(context, banded, name, isOutside, advice);
    };
    if (b === 0)
      report(
        edge,
        Math.min(named.low, next),
        `Rename it, or raise its edge to ${named.low} to leave them out of it.`,
      );
    if (!misplaced.includes(bands[b + 1])) {
      const reach =
        next < Infinity ? "A band ends only where the next begins" : "The top band has no upper limit";
      report(
        Math.max(named.below, edge),
        next,
        `${reach}. Rename it, or add a band that starts at ${named.below}.`,
      );
    }
  });
}

/**
 * Warns where a band's name disagrees with its edge or with what it holds, and of codes such as 999 in a band.
 * Unless `hasValues`, a column has only a stand-in for each band, as a database gives, and edges alone are checked.
 */
export function checkBands(context: BandContext, hasValues: boolean): void {
  const names = new Map<NonNullable<Variable["banded"]>, string>();
  const visit = ({ banded, name, parts }: Variable): void => {
    if (banded) names.set(banded, name);
    parts?.forEach(visit);
  };
  context.variables.forEach(visit);
  for (const [banded, variable] of names) checkColumn(context, { ...banded, variable }, hasValues);
}
