import { type Issue, WeightingError } from "@w/core";
import { findColumn, isRecord, levelName, quote, refusal, viewTable } from "@w/core/internal";
import { readVariable } from "../bind/read-variable.js";
import type { Variable } from "../bind/variable.js";
import { sourceColumns } from "../columns-used.js";
import type { Definition } from "../definition.js";
import { checked } from "../issue-list.js";

type Fields = Readonly<Record<string, unknown>>;

/** So many combinations of answers are remembered, so that memory stays bounded whatever arrives. */
const MOST_REMEMBERED = 50_000;

function answerIn(row: Fields, name: string, isNeeded: boolean): unknown {
  if (Object.hasOwn(row, name)) return row[name];
  const issues: Issue[] = [];
  const field = findColumn(Object.keys(row), name, issues);
  if (field !== undefined) return row[field];
  if (isNeeded) throw new WeightingError("invalid-input", issues);
  return null;
}

/** The fields that a raker reads for some variables, and the level of each, given the variables of a single row. */
type LevelReader = (variables: readonly Variable[]) => (readonly [field: string, level: string | null])[];

/** Reads a scheme's variables from one row at a time, as a table of one row, so that streams and tables agree. */
export class RowRecoder {
  readonly #definition: Definition;
  readonly #names: readonly string[];
  /** The fields that the variables are made from. */
  readonly #fields: readonly string[];
  /** Those that a row must have. */
  readonly #needed: ReadonlySet<string>;
  readonly #levelsOf: LevelReader;
  readonly #known = new Map<string, Fields>();

  /** A row may lack the fields of the `optional` variables. */
  constructor(
    definition: Definition,
    names: readonly string[],
    optional: readonly string[],
    levelsOf: LevelReader,
  ) {
    const fieldsOf = (some: readonly string[]): Set<string> => {
      const { categorical, numeric } = sourceColumns(definition, some);
      return new Set([...categorical, ...numeric]);
    };
    this.#levelsOf = levelsOf;
    this.#definition = definition;
    this.#names = [...names, ...optional];
    this.#fields = [...fieldsOf(this.#names)];
    this.#needed = fieldsOf(names);
  }

  /** The variables of a row with these answers in its fields, or by default with none. */
  variables(answers: readonly unknown[] = this.#fields.map(() => null)): Variable[] {
    const view = viewTable(Object.fromEntries(this.#fields.map((field, k) => [field, [answers[k]]])));
    return checked((issues) =>
      this.#names.flatMap((name) => readVariable({ view, issues }, this.#definition, name) ?? []),
    );
  }

  /** A copy of a row, with its level of each variable. */
  recode(row: unknown): Fields {
    if (!isRecord(row)) throw refusal("invalid-row", `A row must be an object of fields, not ${quote(row)}.`);
    const answers = this.#fields.map((field) => answerIn(row, field, this.#needed.has(field)));
    const key = JSON.stringify(answers.map((answer) => [typeof answer, levelName(answer)]));
    let levels = this.#known.get(key);
    if (!levels) {
      levels = Object.fromEntries(this.#levelsOf(this.variables(answers)));
      if (this.#known.size === MOST_REMEMBERED) this.#known.clear();
      this.#known.set(key, levels);
    }
    return { ...row, ...levels };
  }
}
