import { type Issue, WeightingError } from "@w/core";
import { EXAMPLE_ROWS, findColumn, isMissing, isRecord, issue, quote, refusal } from "@w/core/internal";
import { type AnswerReader, answerReader } from "./answer-reader.js";
import type { MarginLayout } from "./targets.js";

/** The option that every raker has. */
export interface NoticeOptions {
  /** Told, once for each, of a name that matched only loosely, and of doubtful input such as -9 for a proportion. It is not saved. */
  readonly onNotice?: (notice: Issue) => void;
}

/** Turns rows into answers, one number for each variable, and refuses those that do not fit the targets. */
export class RowReader {
  readonly #names: readonly string[];
  readonly #readers: readonly AnswerReader[];
  readonly #answers: Float64Array;
  readonly #onNotice: NoticeOptions["onNotice"];
  /** The fields of the last row that lacked an exact name, and those among them that stand for a variable. */
  #loose = { fields: [] as string[], found: new Map<string, string>() };
  readonly #noticed = new Set<string>();

  constructor({ variables }: MarginLayout, { onNotice }: NoticeOptions) {
    this.#names = variables.map(({ name }) => name);
    this.#readers = variables.map((variable) => answerReader(variable, onNotice));
    this.#answers = new Float64Array(variables.length);
    this.#onNotice = onNotice;
  }

  /** A row's answers, in an array that the next call reuses. */
  read(row: unknown): Float64Array {
    const issues = this.#fill(row);
    if (issues) throw new WeightingError("invalid-input", issues);
    return this.#answers;
  }

  /** Checks every row, and only then hands each one's answers to `take`. `see` gets each good row as it is checked. */
  readAll(rows: Iterable<unknown>, take: (answers: Float64Array) => void, see?: (row: object) => void): void {
    if (!(Symbol.iterator in Object(rows)))
      throw refusal("invalid-row", `Expected a list of rows, not ${quote(rows)}.`);
    const answers = this.#answers;
    const all: number[] = [];
    const problems = new Map<string, Issue & { rows: number[] }>();
    let index = 0;
    for (const row of rows) {
      const issues = this.#fill(row);
      if (!issues) see?.(row as object);
      for (const found of issues ?? []) {
        const kind = `${found.issueType} ${found.variable ?? ""}`;
        const first = problems.get(kind) ?? { ...found, rows: [] };
        if (first.details === found.details && first.rows.length < EXAMPLE_ROWS) first.rows.push(index);
        problems.set(kind, first);
      }
      for (let v = 0; v < answers.length; v++) all.push(answers[v]);
      index++;
    }
    if (problems.size > 0) throw new WeightingError("invalid-input", [...problems.values()]);
    for (let at = 0; at < all.length;) {
      for (let v = 0; v < answers.length; v++) answers[v] = all[at++];
      take(answers);
    }
  }

  /** Fills in the answers, and returns what is wrong with the row, if anything is. */
  #fill(row: unknown): Issue[] | undefined {
    if (!isRecord(row))
      return [issue("error", "invalid-row", `A row must be an object of fields, not ${quote(row)}.`)];
    let issues: Issue[] | undefined;
    for (let v = 0; v < this.#names.length; v++) {
      const value = row[this.#names[v]];
      // A function is what an object inherits under a name such as "constructor".
      const absent = value === undefined || typeof value === "function";
      const answer = absent ? this.#readLoosely(row, v) : this.#answer(value, v);
      if (typeof answer === "number") this.#answers[v] = answer;
      else (issues ??= []).push(answer);
    }
    return issues;
  }

  #answer(value: unknown, v: number): number | Issue {
    if (typeof value === "number" ? !Number.isNaN(value) : !isMissing(value)) return this.#readers[v](value);
    const details = `The answer is missing: found ${quote(value)}.`;
    return issue("error", "missing-answer", details, { variable: this.#names[v] });
  }

  #readLoosely(row: Record<string, unknown>, v: number): number | Issue {
    const name = this.#names[v];
    const fields = Object.keys(row);
    const last = this.#loose.fields;
    if (fields.length !== last.length || fields.some((field, k) => field !== last[k])) {
      this.#loose = { fields, found: new Map() };
    }
    let field = this.#loose.found.get(name);
    if (field === undefined) {
      const issues: Issue[] = [];
      field = findColumn(fields, name, issues);
      if (field === undefined) return issues[0];
      this.#loose.found.set(name, field);
      if (issues.length > 0 && !this.#noticed.has(name)) {
        this.#noticed.add(name);
        this.#onNotice?.(issues[0]);
      }
    }
    return this.#answer(row[field], v);
  }
}
