import type { Issue } from "@w/core";
import { encodeColumn, issue, listOf, nameMatcher, option, quote, toNumber } from "@w/core/internal";
import type { DataFile } from "../format.js";
import { isNumber } from "../grid/cell-number.js";
import { readLabel, sexInitials } from "../published/label.js";
import { overlapping } from "../published/request.js";
import { unitIn } from "../published/subject.js";
import { AGE, TIME, TOTAL, mentions, yearIn } from "../published/words.js";
import { type Target, byVariable } from "./entry.js";
import { rowsWhere } from "./filter-rows.js";
import type { ReferenceOptions } from "./options.js";

/** A file with more columns than this is microdata, whose rows are never parts of one another. */
const MOST_COLUMNS = 30;
const MOST_BANDS = 300;
/** From here on, a lone number among bands is more likely a code for no answer. */
const FIRST_CODE = 97;
const WANT = `To have the right rows chosen for you, use ${option("want")} in place of these options.`;

/** Whether a level's name says that it counts everybody, as "All ages" and "Both sexes" do. */
export function namesEverybody(level: string, title: string): boolean {
  const { rest, sex, range } = readLabel(level, title);
  return mentions(level, TOTAL) && rest === "" && sex === undefined && range === undefined;
}

/** A warning if two of a variable's levels are ranges that overlap. */
export function overlappingBands(variable: string, levels: readonly string[]): Issue[] {
  // "0-5", "5-10" is a careless way to write bands that do not overlap.
  const pair = overlapping(
    levels.length > MOST_BANDS
      ? []
      : levels.filter((level) => !isNumber(level) || toNumber(level) < FIRST_CODE),
    true,
  );
  if (!pair) return [];
  const details = `${listOf(pair.map(quote))} overlap, so some people are counted twice. Leave one out, or name the bands that you need with weigh targets and its --want.`;
  return [issue("warning", "overlapping-levels", details, { variable })];
}

/** Warns of the levels of a long table that hold others of the same variable. */
export function partsAndWholes(targets: readonly Target[]): Issue[] {
  return byVariable(targets)
    .slice(0, 100)
    .flatMap((own) => {
      const [{ variable }] = own;
      const levels = [...new Set(own.map(({ category }) => category))];
      // A subtotal is the exact sum of two or more rows after it, which round figures may be by chance.
      const subtotal = own.find(({ value }, k) => {
        let left = value;
        return (
          value > 1000 &&
          value % 10 !== 0 &&
          own.slice(k + 1, k + 100).some((part, n) => (left -= part.value) === 0 && n > 0)
        );
      });
      const whole =
        subtotal?.category ??
        levels.find((level) => own.length > 2 && /^(both sexes|all (ages|persons|people))$/i.test(level));
      const details = `${quote(whole)} seems to total other levels, so their people are counted twice. Leave it out, or name the levels that you need with weigh targets and its --want.`;
      return [
        ...overlappingBands(variable, levels),
        ...(whole === undefined ? [] : [issue("warning", "target-total", details, { variable })]),
      ];
    });
}

function doubtsAbout(
  name: string,
  levels: readonly string[],
  counts: readonly number[],
  counted: boolean,
): Issue[] {
  const warn = (type: string, details: string): Issue[] => [
    issue("warning", type, details, { variable: name }),
  ];
  const leaveOut = `Choose rows with ${option("where")}.`;
  const total = levels.find((level) => namesEverybody(level, name) || (level === "T" && sexInitials(levels)));
  if (!counted) {
    if (levels.length < 2) return [];
    if (levels.every((level) => unitIn(level) !== undefined) && new Set(levels.map(unitIn)).size > 1)
      return warn(
        "mixed-figures",
        `The rows for ${listOf(levels.map(quote))} are added up, though they are in different units. ${leaveOut}`,
      );
    if (total !== undefined)
      return warn(
        "target-total",
        `The rows for ${quote(total)} are added to those that they total. ${leaveOut}`,
      );
    if (mentions(name, TIME) && levels.every(yearIn))
      return warn(
        "dates-added",
        `The rows for ${listOf(levels.map(quote))} are added up, though they may count the same people. ${leaveOut}`,
      );
    return mentions(name, AGE) ? overlappingBands(name, levels) : [];
  }
  const indent = (level: string): number => level.length - level.trimStart().length;
  const child = levels.find(
    (level) => indent(level) > 1 && levels.some((other) => indent(other) < indent(level)),
  );
  const repeated = levels.filter((_, k) => counts[k] > 1);
  return [
    ...(child === undefined
      ? []
      : warn(
          "target-total",
          `${quote(child.trim())} is indented under another level, so it is probably counted twice. ${WANT}`,
        )),
    ...(repeated.length > 0 && 2 * repeated.length < levels.length && levels.length < 1000
      ? warn(
          "repeated-target",
          `Most levels have one row, but ${listOf(repeated.map((level) => quote(level.trim())))} have more, which are added up. They may be from different sections of the table. ${WANT}`,
        )
      : []),
  ];
}

/**
 * Warns wherever adding up a table's frequencies would add a total, a subtotal or a repeat to its own parts.
 * `added` is the rows that are added up, where those are not all that `where` keeps.
 */
export async function doubleCounting(
  file: DataFile,
  { columns, frequency, where, segmentBy }: ReferenceOptions,
  added?: Int32Array,
): Promise<Issue[]> {
  if (frequency === undefined) return [];
  const match = nameMatcher(file.names);
  const indexesOf = (names: readonly string[]): number[] => names.flatMap((name) => match(name).indexes);
  const counted = indexesOf([...columns, ...(segmentBy === undefined ? [] : [segmentBy])]);
  const needed = [...counted, ...indexesOf(Object.keys(where ?? {}))];
  const indexes = [...file.names.keys()].filter(
    (j) => !indexesOf([frequency]).includes(j) && (file.names.length <= MOST_COLUMNS || needed.includes(j)),
  );
  const batch = await file.read(indexes.map((index) => ({ index })));
  const names = indexes.map((j) => file.names[j]);
  const rows =
    added ?? rowsWhere(where ?? {}, names, (name) => batch.columns[names.indexOf(name)], batch.rows);
  return indexes.flatMap((j, k) => {
    const { codes, levels, labels } = encodeColumn(batch.columns[k], names[k]);
    if (levels.length > 5000) return [];
    const counts = levels.map(() => 0);
    for (const row of rows) if (codes[row] < levels.length) counts[codes[row]]++;
    const present = [...levels.keys()].filter((code) => counts[code] > 0);
    return doubtsAbout(
      names[k],
      present.map((code) => labels?.[code] ?? levels[code]),
      present.map((code) => counts[code]),
      counted.includes(j),
    );
  });
}
