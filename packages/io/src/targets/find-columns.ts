import type { Issue } from "@w/core";
import {
  findColumn,
  listOf,
  looseName,
  nameMatcher,
  option,
  quote,
  refusal,
  throwIfErrors,
} from "@w/core/internal";
import { isNumber } from "../grid/cell-number.js";
import { isTotalName } from "../grid/total-name.js";
import { readLabel } from "../published/label.js";
import type { TableOptions } from "./options.js";
import { type Role, rankFor } from "./roles.js";
import { type Sheet, textAt } from "./sheet.js";

/** Which column of a long table holds what. */
export interface LongColumns {
  /** `undefined` in a table of one variable, which is named by the header of its categories. */
  readonly variable: number | undefined;
  readonly category: number;
  /** One column, or one for each segment. */
  readonly values: readonly number[];
  readonly segment: number | undefined;
  /** The columns that have no part. */
  readonly others: readonly number[];
}

/** Hands out a table's columns to their roles: as the user said, then by header, then by position. */
class Casting {
  free: number[];
  readonly roles = new Map<Role, number>();

  constructor(
    private readonly sheet: Sheet,
    filtered: readonly string[],
  ) {
    const match = nameMatcher(sheet.names);
    const used = filtered.flatMap((name) => match(name).indexes).filter((j) => this.distinct(j) === 1);
    this.free = sheet.names
      .map((_, j) => j)
      .filter((j) => !used.includes(j) && (sheet.names[j] !== "" || this.distinct(j) > 0));
  }

  distinct(column: number): number {
    return new Set(this.sheet.rows.map((row) => textAt(row, column)).filter(Boolean)).size;
  }

  isNumeric(column: number): boolean {
    const filled = this.sheet.rows.filter((row) => textAt(row, column) !== "");
    return 2 * filled.filter(({ cells }) => isNumber(cells[column])).length > filled.length;
  }

  give(role: Role, column: number | undefined): void {
    if (column === undefined || column < 0 || this.roles.has(role)) return;
    this.roles.set(role, column);
    this.free = this.free.filter((j) => j !== column);
  }

  /** The free columns whose headers suit a role best. */
  suited(role: Role, among: readonly number[] = this.free): number[] {
    const ranks = among.map((j) => rankFor(role, this.sheet.names[j]));
    const best = Math.min(...ranks);
    return best === Infinity ? [] : among.filter((_, k) => ranks[k] === best);
  }

  label(column: number): string {
    return this.sheet.names[column] ? quote(this.sheet.names[column]) : `column ${column + 1}`;
  }
}

function notLong(sheet: Sheet, options: TableOptions): never {
  const open = (["variableColumn", "categoryColumn", "valueColumn"] as const)
    .filter((name) => options[name] === undefined)
    .map((name) => option(name));
  const found = sheet.names.some(Boolean)
    ? ` Its columns are ${listOf(sheet.names.filter(Boolean).map(quote), 12)}.`
    : "";
  const details = `This is not a long table of targets, with a variable, a category and a value in each row.${found} Name ${open.length > 1 ? "them" : "the other"} with ${listOf(open)}. If it has a column for each variable, make a scheme from it first, with weigh targets and its --columns. If it is as a statistical office published it, use its --want.`;
  throw refusal("invalid-targets", details);
}

function castGiven(casting: Casting, { names }: Sheet, options: TableOptions): void {
  const issues: Issue[] = [];
  const given = {
    variable: options.variableColumn,
    category: options.categoryColumn,
    value: options.valueColumn,
  };
  for (const role of ["variable", "category", "value"] as const) {
    const wanted = given[role];
    if (wanted === undefined) continue;
    const byPosition = /^\d+$/.test(wanted) && !names.includes(wanted) && Number(wanted) <= names.length;
    casting.give(
      role,
      byPosition ? Number(wanted) - 1 : names.indexOf(findColumn(names, wanted, issues) ?? "\0"),
    );
  }
  throwIfErrors(issues);
  if (options.segmentBy !== undefined)
    casting.give("segment", nameMatcher(names)(options.segmentBy).indexes.at(0));
}

/** Whether a column is of figures rather than of levels that are numbers. Then the first column names each row once. */
function holdsFigures(casting: Casting, { names, rows }: Sheet, column: number): boolean {
  const [first] = casting.free;
  const namesRows = rows.length > 1 && casting.distinct(first) === rows.length;
  return (
    names[first] !== "" &&
    casting.isNumeric(column) &&
    (namesRows || rankFor("value", names[column]) < Infinity)
  );
}

/** The columns of values: one, or several if each is a segment. */
function castValues(casting: Casting, sheet: Sheet, options: TableOptions, detected: string[]): number[] {
  const given = casting.roles.get("value");
  if (given !== undefined) return [given];
  // Categories may be numbers too, so as many of the first columns as have yet to name things are set aside.
  const open = ["variable", "category"].filter((role) => !casting.roles.has(role as Role)).length;
  // A table of one variable has only one such column, if figures follow it at once: "Age, Count, Percent".
  const second = casting.free.at(1);
  const isSingle = open === 2 && second !== undefined && holdsFigures(casting, sheet, second);
  const unnamed = isSingle ? 1 : open;
  const candidates = casting.free.slice(Math.min(unnamed, casting.free.length - 1));
  const numeric = candidates.filter((j) => casting.isNumeric(j));
  const named = casting.suited(
    "value",
    casting.free.filter((j) => casting.isNumeric(j) || numeric.length === 0),
  );
  if (numeric.length > 1 && options.segmentBy !== undefined && !casting.roles.has("segment")) {
    casting.free = casting.free.filter((j) => !numeric.includes(j));
    return numeric.filter((j) => !isTotalName(sheet.names[j]));
  }
  // Counts are more exact than the percentages that are worked out from them.
  const counts = numeric.filter(
    (j) => rankFor("value", sheet.names[j]) < Infinity && readLabel(sheet.names[j]).measure === "count",
  );
  const exact =
    isSingle && counts.length === 1 && named.every((j) => readLabel(sheet.names[j]).measure === "share");
  const found = exact ? counts : named.length > 0 ? named : numeric;
  if (found.length === 0 || (casting.free.length - numeric.length > 3 && unnamed === 2))
    notLong(sheet, options);
  if (found.length > 1) {
    const details = `${listOf(found.map((j) => casting.label(j)))} could each hold the targets. Choose one with ${option("valueColumn")} or, if each is a segment, name the survey's column of segments with ${option("segmentBy")}.`;
    throw refusal("ambiguous-column", details);
  }
  if (numeric.length > 1)
    detected.push(`the targets under ${casting.label(found[0])} (${option("valueColumn")})`);
  casting.give("value", found[0]);
  return found;
}

/** The one spare column that tells apart rows of the same variable and category, if there is just one. */
function findSegment(casting: Casting, { rows }: Sheet): number | undefined {
  const named = [casting.roles.get("variable"), casting.roles.get("category")].filter((j) => j !== undefined);
  const levels = rows.filter((row) => named.every((j) => textAt(row, j) !== ""));
  const repeats =
    new Set(levels.map((row) => named.map((j) => looseName(textAt(row, j))).join("\0"))).size < levels.length;
  const varying = casting.free.filter(
    (j) => casting.distinct(j) > 1 && casting.distinct(j) <= levels.length / 2 + 1,
  );
  return repeats && varying.length === 1 ? varying[0] : undefined;
}

/** Finds the columns of a long table, noting any guess in `detected`. */
export function findLongColumns(sheet: Sheet, options: TableOptions, detected: string[]): LongColumns {
  const casting = new Casting(sheet, Object.keys(options.where ?? {}));
  const { roles } = casting;
  castGiven(casting, sheet, options);
  for (const role of ["variable", "category", "segment"] as const)
    casting.give(role, casting.suited(role).at(0));
  // A column that is also listed as a variable holds the segments, which those rows size.
  const variables = new Set(
    sheet.rows.map((row) => textAt(row, roles.get("variable") ?? Infinity)).filter(Boolean),
  );
  casting.give(
    "segment",
    casting.free.find((j) => variables.has(sheet.names[j]) && !casting.isNumeric(j)),
  );
  const values = castValues(casting, sheet, options, detected);

  const open = (["variable", "category"] as const).filter((role) => !roles.has(role));
  const before = casting.free.filter((j) => j < values[0]);
  const spare = before.length >= open.length ? before : casting.free;
  const labels = spare.filter((j, k) => k === 0 || !holdsFigures(casting, sheet, j));
  const single = open.length === 2 && labels.length === 1 && sheet.names[spare[0]] !== "";
  if (single) casting.give("category", spare[0]);
  else if (open.length > 0) {
    if (spare.length < open.length || spare.length > open.length + 1) notLong(sheet, options);
    const taken = spare.slice(-open.length);
    for (const [k, role] of open.entries()) casting.give(role, taken[k]);
    detected.push(
      ...open.map((role, k) => `each ${role} in ${casting.label(taken[k])} (${option(`${role}Column`)})`),
    );
  }
  if (values.length === 1) casting.give("segment", findSegment(casting, sheet));
  const category = roles.get("category") ?? notLong(sheet, options);
  return {
    variable: roles.get("variable"),
    category,
    values,
    segment: roles.get("segment"),
    others: casting.free,
  };
}
