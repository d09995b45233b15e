import { type ArrowTable, type Issue, type Table, WeightingError } from "@w/core";
import { checkOptions, isRecord, issue, option, viewTable } from "@w/core/internal";
import type { ColumnNames, RakeOptions, Scheme } from "@w/schemes";
import { RAKE_OPTION_NAMES } from "@w/schemes/internal";
import { planRaking } from "./plan-raking.js";
import type { Plan } from "./plan/plan.js";
import { rakePlan } from "./rake-plan.js";
import { withColumns } from "./with-columns.js";

/** The options of `rake`, and where the weights go. */
export interface WeightDataframeOptions<
  Name extends string = string,
  Columns extends ColumnNames = string,
> extends RakeOptions<Columns> {
  /** The name of the new column, "weights" by default. */
  readonly weightColumn?: Name;
  /** Whether it may replace a column of that name. */
  readonly overwrite?: boolean;
}

/** A table of type `T` with a column of weights called `Name`. */
export type WeightedTable<T extends Table, Name extends string> = T extends readonly (infer Row)[]
  ? (Omit<Row, Name> & Record<Name, number>)[]
  : T extends ArrowTable
    ? ArrowTable
    : Omit<T, Name> & Record<Name, Float64Array>;

/** What is wrong with `weightColumn` and `overwrite`, for a table with these columns. */
export function columnIssues(
  names: readonly string[],
  { weightColumn = "weights", overwrite = false }: Record<string, unknown>,
): Issue[] {
  const faults = checkOptions({ weightColumn, overwrite }, { weightColumn: "column", overwrite: "boolean" });
  if (faults.length > 0 || typeof weightColumn !== "string") return faults;
  if (overwrite || !names.includes(weightColumn)) return [];
  const details = `The data already has this column. Choose another ${option("weightColumn")}, or set ${option("overwrite", true)}.`;
  return [issue("error", "column-exists", details, { variable: weightColumn })];
}

/** Binds, and throws `earlier` together with whatever that finds. */
function bindAfter(earlier: readonly Issue[], bind: () => Plan): Plan {
  if (earlier.length === 0) return bind();
  try {
    bind();
  } catch (error) {
    throw error instanceof WeightingError
      ? new WeightingError(error.code, [...earlier, ...error.issues])
      : error;
  }
  throw new WeightingError("invalid-input", earlier);
}

/**
 * A copy of the table, in its own shape, with the weights of `rake` added as a column. Throws as `rake` does.
 *
 * @example
 * ```js
 * import { weightDataframe } from "@w/rim";
 *
 * const rows = [{ sex: "M" }, { sex: "M" }, { sex: "M" }, { sex: "F" }];
 * const weighted = weightDataframe(rows, { sex: { M: 50, F: 50 } });
 * console.log(weighted[3].sex, weighted[3].weights.toFixed(2)); // F 2.00
 * ```
 */
export function weightDataframe<T extends Table, Name extends string = "weights">(
  table: T,
  scheme: Scheme,
  options: WeightDataframeOptions<Name, ColumnNames> = {},
): WeightedTable<T, Name> {
  const view = viewTable(table);
  const given: Record<string, unknown> = isRecord(options) ? options : {};
  const issues = [
    ...checkOptions(options, {}, [...RAKE_OPTION_NAMES, "weightColumn", "overwrite"]),
    ...columnIssues(view.names, given),
  ];
  const rakeOptions = Object.fromEntries(RAKE_OPTION_NAMES.map((name) => [name, given[name]]));
  const { weights } = rakePlan(bindAfter(issues, () => planRaking(view, scheme, rakeOptions))).result;
  return withColumns(table, new Map([[options.weightColumn ?? "weights", weights]])) as WeightedTable<
    T,
    Name
  >;
}
