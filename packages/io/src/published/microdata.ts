// Counts the people in a file with a row for each person, or for each group of people with a frequency.
import type { Issue } from "@w/core";
import {
  type EncodedColumn,
  countOf,
  encodeColumn,
  findColumn,
  issue,
  listOf,
  nameMatcher,
  numericColumn,
  option,
  quote,
  refusal,
  throwIfErrors,
  toNumber,
} from "@w/core/internal";
import { crossName } from "@w/schemes/internal";
import type { DataFile } from "../format.js";
import { readColumns } from "../read-columns.js";
import { doubleCounting, namesEverybody } from "../targets/double-counting.js";
import { rowsWhere } from "../targets/filter-rows.js";
import { columnFor } from "./column-for.js";
import { everyChoice } from "./every-choice.js";
import { OUTSIDE, type Recoded, recodeAnswers } from "./recode-answers.js";
import { type Request, overlapping } from "./request.js";
import type { SummedTargets } from "./select/sum-table.js";

function refuseIdleOptions({ options }: Request): void {
  if (options.pick !== undefined || options.valueColumn !== undefined) {
    const name = options.pick === undefined ? "valueColumn" : "pick";
    throw refusal(
      "invalid-option",
      `${option(name)} is for published tables, but here the rows are added up. Choose rows with ${option("where")}.`,
    );
  }
  if (options.prorate)
    throw refusal(
      "invalid-option",
      `${option("prorate")} is for published tables, but here the rows are added up.`,
    );
}

/** What shows that the rows counted for a variable are those of a published table, which hold one another. */
function nestedRows(variable: string, column: EncodedColumn, { levelOf }: Recoded): Issue[] {
  const answers = column.levels.flatMap((level, k) => (levelOf[k] < 0 ? [] : (column.labels?.[k] ?? level)));
  const advice = `Choose rows with ${option("where")} or, if this is a published table, leave out ${option("frequency")}.`;
  const words = answers.filter((answer) => !Number.isFinite(toNumber(answer)));
  const pair = overlapping(words, true);
  if (pair) {
    const details = `${listOf(pair.map(quote))} overlap, so some people would be counted twice. ${advice}`;
    return [issue("error", "overlapping-levels", details, { variable })];
  }
  const total = words.find((answer) => namesEverybody(answer, variable));
  if (total === undefined || answers.length < 2) return [];
  const details = `${quote(total)} is counted like any other answer, but may be their total. ${advice}`;
  return [issue("warning", "target-total", details, { variable })];
}

export async function countMicrodata(file: DataFile, request: Request): Promise<SummedTargets> {
  refuseIdleOptions(request);
  const { frequency, where = {} } = request.options;
  const issues: Issue[] = [];
  const found = (name: string): string => findColumn(file.names, name, issues) ?? "";
  const names = request.variables.map(({ name }) => columnFor(name, file.names) ?? found(name));
  const [numeric, filters] = [
    frequency === undefined ? [] : [found(frequency)],
    Object.keys(where).map(found),
  ];
  throwIfErrors(issues);
  const { table, rows } = await readColumns(file, { categorical: [...names, ...filters], numeric });
  const used = rowsWhere(where, filters, (name) => table[name], rows);
  const weights = numeric.length > 0 ? numericColumn(table[numeric[0]], numeric[0]).values : undefined;
  const bad = weights ? used.filter((row) => !(weights[row] >= 0)) : [];
  if (bad.length > 0)
    throw refusal(
      "invalid-target",
      `The frequency is blank, negative or not a number in ${countOf(bad.length, "row")}.`,
      { variable: numeric[0], rows: Array.from(bad.slice(0, 5)) },
    );

  const columns: EncodedColumn[] = names.map((name) => encodeColumn(table[name], name));
  const recoded = request.variables.map((variable, v) => recodeAnswers(variable, columns[v], used, issues));
  if (weights)
    issues.push(...request.variables.flatMap(({ name }, v) => nestedRows(name, columns[v], recoded[v])));
  throwIfErrors(issues);
  request.variables.forEach(({ name }, v) => {
    if (nameMatcher([names[v]])(name).indexes.length === 0)
      issues.push(
        issue("notice", "detected", `The levels are counted in the column ${quote(names[v])}.`, {
          variable: name,
        }),
      );
  });
  // All margins describe the same people, so an answer outside one variable's levels keeps a row out of all.
  const kept = used.filter((row) =>
    recoded.every(({ levelOf }, v) => levelOf[columns[v].codes[row]] !== OUTSIDE),
  );
  const sources = request.margins.flatMap((margin) => {
    const cells = everyChoice(margin.map((v) => recoded[v].levels));
    const sums = new Float64Array(cells.length);
    for (const row of kept) {
      let cell = 0;
      for (const v of margin) {
        const level = recoded[v].levelOf[columns[v].codes[row]];
        cell = level < 0 ? NaN : cell * recoded[v].levels.length + level;
      }
      if (cell >= 0) sums[cell] += weights?.[row] ?? 1;
    }
    const variable = crossName(margin.map((v) => request.variables[v].name));
    return cells.map((cell, k) => ({
      variable,
      level: crossName(cell),
      value: Number(sums[k].toPrecision(14)),
      cells: [],
    }));
  });
  const empty = sources.filter(({ value }) => value === 0);
  if (empty.length > 0)
    issues.push(
      issue(
        "warning",
        "empty-level",
        `Nobody is in ${listOf(empty.map(({ level }) => quote(level)))}, so the target is 0.`,
      ),
    );
  return {
    sources,
    issues: [...issues, ...(await doubleCounting(file, { columns: names, frequency, where }, kept))],
  };
}
