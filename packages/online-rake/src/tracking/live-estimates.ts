import type { Level } from "@w/core";
import {
  CONFIDENCE,
  checkOptions,
  didYouMean,
  isList,
  issue,
  levelName,
  listOf,
  nameMatcher,
  option,
  quote,
  refusal,
  throwIfErrors,
} from "@w/core/internal";
import type { NoticeOptions } from "../row-reader.js";
import type { MarginLayout } from "../targets.js";
import { ColumnEstimates, type TrackedEstimates } from "./column-estimates.js";
import type { LiveEstimate, LiveEstimator } from "./live-estimator.js";
import type { TrackedColumn } from "./tracked-column.js";

/** What a live estimate may be asked for. */
export interface LiveEstimateOptions {
  /** The interval's coverage, between 0 and 1. It is 0.95 by default. */
  readonly confidence?: number;
}

function confidenceIn(options: LiveEstimateOptions): number {
  throwIfErrors(checkOptions(options, { confidence: CONFIDENCE }));
  return options.confidence ?? 0.95;
}

/** The place of the one name that fits, or -1. */
function placeOf(names: readonly string[], wanted: unknown): number {
  const { indexes } = nameMatcher(names)(String(wanted));
  return indexes.length === 1 ? indexes[0] : -1;
}

/** Checks the requests for estimates of the rows held at one moment, and answers them. */
export class LiveEstimates {
  readonly #layout: MarginLayout;
  readonly #columns: readonly TrackedColumn[];
  readonly #estimator: LiveEstimator;

  constructor(layout: MarginLayout, columns: readonly TrackedColumn[], estimator: LiveEstimator) {
    this.#layout = layout;
    this.#columns = columns;
    this.#estimator = estimator;
  }

  proportion(
    column: string,
    level: Level | readonly Level[],
    options: LiveEstimateOptions,
    onNotice: NoticeOptions["onNotice"],
  ): LiveEstimate {
    const confidence = confidenceIn(options);
    const given = (isList(level) ? Array.from(level) : [level]).map(levelName);
    const names = given.filter((name) => name !== undefined);
    if (names.length === 0 || names.length < given.length) {
      const details = `A proportion needs a level or a list of levels, none of them blank, not ${quote(level)}.`;
      throw refusal("invalid-level", details, { variable: column });
    }
    const warn = (details: string): void =>
      onNotice?.(issue("warning", "unused-level", details, { variable: column }));
    return (
      this.#ofTargets(column, names, confidence) ?? this.#tracked(column).proportion(names, confidence, warn)
    );
  }

  mean(column: string, options: LiveEstimateOptions): LiveEstimate {
    return this.#tracked(column).mean(confidenceIn(options));
  }

  overview(options: LiveEstimateOptions): Record<string, TrackedEstimates> {
    const confidence = confidenceIn(options);
    return Object.fromEntries(
      this.#columns.map(({ name }) => [name, this.#tracked(name).overview(confidence)]),
    );
  }

  /** The share of levels that have targets, which the cells themselves give, even where the rows held numbers for bands. */
  #ofTargets(column: string, names: readonly string[], confidence: number): LiveEstimate | undefined {
    const { variables } = this.#layout;
    const v = placeOf(
      variables.map(({ name }) => name),
      column,
    );
    const codes = names.map((name) => (v < 0 ? -1 : placeOf(variables[v].levels, name)));
    if (codes.includes(-1)) return undefined;
    const { cells } = this.#estimator;
    const yes = cells.map(({ answers, count }) => (codes.includes(answers[v]) ? count : 0));
    return this.#estimator.share(
      yes,
      cells.map(({ count }) => count),
      confidence,
    );
  }

  #tracked(column: string): ColumnEstimates {
    const names = this.#columns.map(({ name }) => name);
    const index = placeOf(names, column);
    if (index >= 0) return new ColumnEstimates(this.#columns[index], index, this.#estimator);
    const tracked = names.length > 0 ? ` The tracked columns are ${listOf(names.map(quote))}.` : "";
    const hint = (typeof column === "string" && didYouMean(column, names)) || tracked;
    throw refusal(
      "untracked-column",
      `${quote(column)} is not tracked.${hint} Name a column in ${option("track")} before its rows arrive.`,
    );
  }
}
