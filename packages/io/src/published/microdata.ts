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
} from "@w/core/internal";
import { crossName } from "@w/schemes/internal";
import type { DataFile } from "../format.js";
import { readColumns } from "../read-columns.js";
import { doubleCounting } from "../targets/double-counting.js";
import { rowsWhere } from "../targets/filter-rows.js";
import { everyChoice } from "./every-choice.js";
import { OUTSIDE, recodeAnswers } from "./recode-answers.js";
import type { Request } from "./request.js";
import type { Sums } from "./select/sum-table.js";

/** The column of a variable: the one of its name, or else the only one whose name holds it, as "recage" does "age". */
export function columnFor(name: string, names: readonly string[]): string | undefined {
  const { indexes } = nameMatcher(names)(name);
  const holding = names.filter((each) => name.length > 2 && each.toLowerCase().includes(name.toLowerCase()));
  return indexes.length > 0 ? names[indexes[0]] : holding.length === 1 ? holding[0] : undefined;
}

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

export async function countMicrodata(file: DataFile, request: Request): Promise<Sums> {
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
    issues: [...issues, ...(await doubleCounting(file, { columns: names, frequency, where }))],
  };
}
