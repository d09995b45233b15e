import { type Issue, WeightingError } from "@w/core";
import { countOf, errorFor, issue, throwIfErrors } from "@w/core/internal";
import type { Adjustment } from "./adjustment.js";

/** Where an issue lies. */
export type Place = Partial<Pick<Issue, "group" | "variable">>;

type Account = string | Pick<Issue, "details" | "rows" | "remedies">;

/** How many issues of one type are spelled out for one variable, and for all variables together. */
const MOST_FOR_ONE = { error: 12, warning: 4, notice: 4 };
const MOST_FOR_ALL = 100;

/**
 * Gathers issues so that all can be reported at once. Past the first few of a kind it only counts
 * them, and an account given as a function is then never worked out.
 */
export class IssueList {
  /** What was done to the targets as given. Unlike issues, all are kept, as the verdict rests on them. */
  readonly adjustments: Adjustment[] = [];
  readonly #issues: Issue[] = [];
  #shown: Map<string, number> | undefined;
  #omitted: Map<string, { like: Issue; count: number }> | undefined;

  add(
    severity: Issue["severity"],
    type: string,
    account: Account | (() => Account),
    place: Place = {},
  ): void {
    this.#shown ??= new Map();
    this.#omitted ??= new Map();
    const forAll = `${severity} ${type}`;
    const forOne = `${forAll} ${place.variable ?? ""}`;
    const [one, all] = [this.#shown.get(forOne) ?? 0, this.#shown.get(forAll) ?? 0];
    if (one >= MOST_FOR_ONE[severity] || all >= MOST_FOR_ALL) {
      const [key, variable] = one > 0 ? [forOne, place.variable] : [forAll, null];
      const omitted = this.#omitted.get(key) ?? { like: issue(severity, type, "", { variable }), count: 0 };
      omitted.count++;
      this.#omitted.set(key, omitted);
      return;
    }
    this.#shown.set(forOne, one + 1).set(forAll, all + 1);
    const told = typeof account === "function" ? account() : account;
    const { details, ...more } = typeof told === "string" ? { details: told } : told;
    this.#issues.push(issue(severity, type, details, { ...place, ...more }));
  }

  error(type: string, account: Account | (() => Account), place?: Place): void {
    this.add("error", type, account, place);
  }

  warn(type: string, account: Account | (() => Account), place?: Place): void {
    this.add("warning", type, account, place);
  }

  adjust(adjustments: readonly Adjustment[], place: Place): void {
    for (const each of adjustments) this.adjustments.push({ ...each, ...place });
  }

  include(issues: readonly Issue[]): void {
    for (const { severity, issueType, group, variable, ...account } of issues) {
      this.add(severity, issueType, account, { group, variable });
    }
  }

  /** Runs `work`, and turns a `WeightingError` that it throws into issues. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof WeightingError)) throw error;
      this.include(error.issues);
      return undefined;
    }
  }

  get errors(): Issue[] {
    return this.#issues.filter(({ severity }) => severity === "error");
  }

  toArray(): Issue[] {
    if (!this.#omitted) return [];
    const summaries = Array.from(this.#omitted.values(), ({ like, count }) => ({
      ...like,
      details: `${countOf(count, `more ${like.severity}`)} of the kind ${like.issueType} ${count === 1 ? "is" : "are"} not listed.`,
    }));
    return [...this.#issues, ...summaries];
  }

  /** The error for a list that has errors. */
  toError(): WeightingError {
    return errorFor(this.toArray());
  }

  throwIfErrors(): void {
    throwIfErrors(this.toArray());
  }
}

/** Runs `read`, and throws every error that it finds. */
export function checked<Result>(read: (issues: IssueList) => Result): Result {
  const issues = new IssueList();
  const result = read(issues);
  issues.throwIfErrors();
  return result;
}
