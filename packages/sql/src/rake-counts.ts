import { type Issue, WeightingError } from "@w/core";
import { viewTable } from "@w/core/internal";
import type { RakeResult } from "@w/rim";
import { planRaking, rakePlan, unitFactors } from "@w/rim/internal";
import { countedTable } from "./counting/counted-table.js";
import type { Key } from "./counting/key.js";
import type { Count } from "./counting/read-counts.js";
import type { SqlJob } from "./job.js";
import { summaryOfRows } from "./summary-of-rows.js";
import type { TableColumns } from "./table-columns.js";
import { weightingOf } from "./weighting/cell-weights.js";
import { weightingQuery } from "./weighting/weighting-query.js";

/** The outcome of `rake`, with a query in place of the weights. */
export interface RakeSqlResult extends Omit<RakeResult, "weights"> {
  /**
   * A query for every row of the table, in no set order, with its weight. A row with a combination of answers
   * that was not there when the table was counted gets `NULL`. It has no semicolon, so it can be nested.
   */
  readonly selectSql: string;
}

/** A result, and what a summary for people needs beside it. */
export interface RakedCounts {
  readonly result: RakeSqlResult;
  /** The table's rows, the excluded ones too. */
  readonly rows: number;
  readonly meanWeight: number;
}

/** Example rows would be rows of counts, which tell the user nothing. */
function withoutRows(issues: readonly Issue[]): Issue[] {
  return issues.map((each) => {
    const copy = { ...each };
    delete copy.rows;
    return copy;
  });
}

/** Rakes the counts as `rake` would the rows that they stand for. */
export function rakeCounts(
  job: SqlJob,
  keys: readonly Key[],
  counts: readonly Count[],
  columns: TableColumns,
): RakedCounts {
  try {
    const view = viewTable(countedTable(keys, counts, columns));
    const people = Float64Array.from(counts, (count) => count.people);
    const plan = planRaking(view, job.scheme, job.options, people);
    const { outcomes, result: raked } = rakePlan(plan);
    const { weights, ...rest } = raked;
    const weighting = weightingOf(plan, keys, counts, unitFactors(plan, outcomes), weights);
    const { sql, issues } = weightingQuery(job, weighting, [...columns.keys()]);
    const result = {
      ...rest,
      summary: summaryOfRows(plan, counts, raked),
      issues: withoutRows([...raked.issues, ...issues]),
      selectSql: sql,
    };
    return { result, rows: people.reduce((sum, count) => sum + count), meanWeight: plan.meanWeight };
  } catch (error) {
    throw error instanceof WeightingError ? new WeightingError(error.code, withoutRows(error.issues)) : error;
  }
}
