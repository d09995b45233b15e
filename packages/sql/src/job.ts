import type { Issue } from "@w/core";
import { checkOption, checkOptions, isRecord, issue, option, quote } from "@w/core/internal";
import { columnIssues } from "@w/rim/internal";
import type { ColumnNames, RakeOptions, Scheme } from "@w/schemes";
import {
  type Definition,
  RAKE_OPTION_NAMES,
  checked,
  readDefinition,
  readOptions,
  rimOf,
  stepsIn,
  withOptions,
} from "@w/schemes/internal";
import type { Dialect } from "./dialects/dialect.js";
import { DIALECTS } from "./dialects/dialects.js";
import { duckdb } from "./dialects/duckdb.js";

/** The options of `rake` that a database can follow, and where the weights go. */
export interface RakeSqlOptions<Columns extends ColumnNames = string> extends Omit<
  RakeOptions<Columns>,
  "baseWeight" | "household" | "reference" | "referenceWeight"
> {
  /** The column of design weights. */
  readonly baseWeight?: string;
  /** The name of the column that `selectSql` adds, "weights" by default. */
  readonly weightColumn?: string;
  /** Whether it may take the place of a column of that name. The table itself is never changed. */
  readonly overwrite?: boolean;
}

/** What to rake and how, checked as far as that is possible without the engine. */
export interface SqlJob {
  readonly dialect: Dialect;
  /** The parts of the table's name. */
  readonly table: readonly string[];
  readonly scheme: Scheme;
  readonly definition: Definition;
  /** The scheme's options, overridden by the call's. */
  readonly options: RakeOptions;
  readonly weightColumn: string;
  readonly overwrite: boolean;
}

function refusals(definition: Definition, given: Readonly<Record<string, unknown>>): Issue[] {
  const { household, baseWeight } = definition.options;
  const reasons = [
    ...stepsIn(definition).map(
      (step) =>
        `The step ${quote(step)} cannot be taken in a database. Weight the rows themselves, or store the step's weights in a column and give that as ${option("baseWeight")}.`,
    ),
    ...(["reference", "referenceWeight"] as const).map(
      (name) =>
        (given[name] ?? definition.options[name]) !== undefined &&
        `${option(name)} cannot be used in a database, as the step "propensity" cannot.`,
    ),
    definition.options.missing === "impute" &&
      `${option("missing", "impute")} cannot be used in a database: it draws an answer for each row, and only counts of cells are read. Use ${option("missing", "keep")}, or rake the rows themselves.`,
    household !== undefined &&
      `${option("household")} cannot be used in a database: it needs every household's rows, not counts of cells. Rake a table with one row for each household, or rake the rows themselves.`,
    typeof baseWeight === "object" &&
      `In a database, ${option("baseWeight")} must be a column's name: rows have no order there for a list to follow.`,
  ];
  return reasons.flatMap((details) => (details ? issue("error", "unsupported-option", details) : []));
}

function isName(part: unknown): part is string {
  return typeof part === "string" && part !== "";
}

/**
 * Checks everything that can be checked before a query is paid for.
 *
 * @throws WeightingError listing every problem.
 */
export function readJob(
  place: { readonly dialect?: unknown; readonly table?: unknown },
  scheme: Scheme,
  given: unknown = {},
): SqlJob {
  return checked((issues) => {
    const dialect = DIALECTS.get(place.dialect);
    issues.include(checkOption(option("dialect"), place.dialect, { oneOf: [...DIALECTS.keys()] }));
    const parts: unknown[] = [place.table].flat();
    if (parts.length === 0 || !parts.every(isName))
      issues.error("invalid-option", `${option("table")} must be a table's name, not ${quote(place.table)}.`);

    const members: Record<string, unknown> = isRecord(given) ? given : {};
    issues.include(checkOptions(given, {}, [...RAKE_OPTION_NAMES, "weightColumn", "overwrite"]));
    issues.include(columnIssues([], members));
    const stored = readDefinition(scheme, issues);
    const own = Object.fromEntries(RAKE_OPTION_NAMES.map((name) => [name, members[name]]));
    const definition = withOptions(stored, readOptions({ ...own, reference: undefined }, issues));
    const { options } = definition;
    issues.include(refusals(definition, members));

    const { weightColumn = "weights", overwrite = false }: RakeSqlOptions = members;
    const table = parts.filter(isName);
    return {
      dialect: dialect ?? duckdb,
      table,
      scheme: rimOf(definition),
      definition,
      options,
      weightColumn,
      overwrite,
    };
  });
}

/** The table's column that has the weight column's name, by the engine's rule for names. */
export function clashingColumn(
  { dialect, weightColumn }: SqlJob,
  names: Iterable<string>,
): string | undefined {
  const fold = (name: string): string =>
    dialect.foldsCase ? name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : name;
  return [...names].find((name) => fold(name) === fold(weightColumn));
}

/** An error if the weights would take the name of one of the table's columns without leave. */
export function clashIssues(job: SqlJob, names: Iterable<string>): Issue[] {
  const weightColumn = clashingColumn(job, names);
  return weightColumn === undefined
    ? []
    : columnIssues([weightColumn], { weightColumn, overwrite: job.overwrite });
}
