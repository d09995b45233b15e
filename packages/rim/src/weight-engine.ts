import { type Issue, type Table, WeightingError } from "@w/core";
import { type TableView, findColumn, listOf, quote, refusal, tabulate, viewTable } from "@w/core/internal";
import type { Rim, Scheme } from "@w/schemes";
import { fixLevelOrder, toRim } from "@w/schemes/internal";
import { appendRows } from "./append-rows.js";
import { planRaking } from "./plan-raking.js";
import { rakePlan } from "./rake-plan.js";
import type { RakeResult } from "./rake-result.js";
import { withColumns } from "./with-columns.js";

function checkFree({ names }: TableView, name: string): void {
  if (names.includes(name))
    throw refusal(
      "column-exists",
      `${quote(name)} names both a weight and a column of the data. Rename the scheme.`,
    );
}

/**
 * One table, encoded once, with any number of named weights. A weight is worked out when it is first
 * needed, and again after `append`; whatever `rake` would throw is thrown then.
 *
 * @example
 * ```js
 * import { WeightEngine, makeWeight } from "@w/weighting";
 *
 * const engine = new WeightEngine({ sex: ["M", "M", "M", "F"] });
 * engine.addScheme(makeWeight({ sex: [50, 50] }, { name: "even" }));
 * console.log(engine.report("even").summary.efficiency.toFixed(0)); // 75
 * ```
 */
export class WeightEngine {
  #table: Table;
  #view: TableView;
  #active: string | null = null;
  readonly #schemes = new Map<string, Rim>();
  readonly #results = new Map<string, RakeResult>();

  /** Takes a copy of the table, so that later changes to it do not reach the engine. */
  constructor(table: Table) {
    viewTable(table);
    this.#table = withColumns(table, new Map());
    this.#view = viewTable(this.#table);
  }

  /** The name of the active weight, or `null`. Setting it to a scheme adds that scheme and activates it. */
  get weight(): string | null {
    return this.#active;
  }

  set weight(weight: string | Scheme | null) {
    if (typeof weight === "string") this.#schemeOf(weight);
    this.#active = weight === null || typeof weight === "string" ? weight : this.#define(weight);
  }

  /**
   * Defines a weight under the scheme's name, in place of any of that name, without activating it.
   * Targets listed in level order are bound to the table's levels now.
   */
  addScheme(scheme: Scheme): this {
    this.#define(scheme);
    return this;
  }

  /** Works out every weight now. */
  run(): this {
    for (const name of this.#schemes.keys()) this.#resultOf(name);
    return this;
  }

  /** A copy of the table with a column for each weight. */
  dataframe(): Table {
    return withColumns(
      this.#table,
      new Map([...this.#schemes.keys()].map((name) => [name, this.#resultOf(name).weights.slice()])),
    );
  }

  /** What `rake` gives for one weight. */
  report(name: string): RakeResult {
    const { weights, margins, summary, issues, ...rest } = this.#resultOf(name);
    return {
      weights: weights.slice(),
      ...rest,
      margins: margins.map((each) => ({ ...each })),
      summary: { ...summary },
      issues: [...issues],
    };
  }

  /** Adds rows, given as a table of any shape. Every weight then follows the new data. */
  append(rows: Table): this {
    const table = appendRows(
      { table: this.#table, view: this.#view },
      { table: rows, view: viewTable(rows) },
    );
    const view = viewTable(table);
    for (const name of this.#schemes.keys()) checkFree(view, name);
    [this.#table, this.#view] = [table, view];
    this.#results.clear();
    return this;
  }

  /** The sum of the active weight, or with none the number of rows, for each level of a column. Missing answers come under `null`. */
  frequencies(column: string): Map<string | null, number> {
    const issues: Issue[] = [];
    const name = findColumn(this.#view.names, column, issues);
    if (name === undefined) throw new WeightingError("invalid-input", issues);
    const { codes, levels } = this.#view.encoded(name);
    const weights =
      this.#active === null ? new Float64Array(codes.length).fill(1) : this.#resultOf(this.#active).weights;
    const [sums] = tabulate([{ codes, size: levels.length + 1 }], weights);
    const frequencies = new Map<string | null, number>(levels.map((level, k) => [level, sums[k]]));
    return codes.includes(levels.length) ? frequencies.set(null, sums[levels.length]) : frequencies;
  }

  #define(scheme: Scheme): string {
    const rim = fixLevelOrder(this.#view, toRim(scheme));
    checkFree(this.#view, rim.name);
    this.#schemes.set(rim.name, rim);
    this.#results.delete(rim.name);
    return rim.name;
  }

  #schemeOf(name: string): Rim {
    const rim = this.#schemes.get(name);
    if (rim) return rim;
    const known = [...this.#schemes.keys()].map(quote);
    throw refusal(
      "unknown-weight",
      `There is no weight ${quote(name)}. ${known.length > 0 ? `The weights are ${listOf(known)}.` : "Add a scheme first."}`,
    );
  }

  #resultOf(name: string): RakeResult {
    const result = this.#results.get(name) ?? rakePlan(planRaking(this.#view, this.#schemeOf(name))).result;
    this.#results.set(name, result);
    return result;
  }
}
