import type { Issue } from "@w/core";
import { findColumn, issue, levelName, nameMatcher } from "@w/core/internal";
import type { NoticeOptions } from "../row-reader.js";
import type { TrackedAnswer } from "./tracked-column.js";

function answerOf(value: unknown): TrackedAnswer {
  // Text that starts with a visible ASCII character is not blank, and that is quicker to see.
  if (typeof value === "string" && value.charCodeAt(0) > 32 && value.charCodeAt(0) < 127) return value;
  // -0 becomes 0, as it would by saving.
  if (typeof value === "number" && Number.isFinite(value)) return value === 0 ? 0 : value;
  return typeof value === "boolean" ? value : (levelName(value) ?? null);
}

/** Reads the tracked columns of a row. Any value will do, and a row without the field has no answer. */
export class TrackedReader {
  readonly #names: readonly string[];
  readonly #answers: TrackedAnswer[];
  readonly #onNotice: NoticeOptions["onNotice"];
  /** For each column, the fields of the last row that lacked its exact name, and the one that stood for it. */
  readonly #loose: ({ fields: string[]; found: string | undefined } | undefined)[] = [];
  /** Whether each column has been in a row, or has been reported absent. */
  readonly #isKnown: boolean[];
  readonly #isNoticed: boolean[];

  constructor(names: readonly string[], { onNotice }: NoticeOptions) {
    this.#names = names;
    this.#answers = names.map(() => null);
    this.#isKnown = names.map(() => false);
    this.#isNoticed = names.map(() => false);
    this.#onNotice = onNotice;
  }

  /** A row's answers, in an array that the next call reuses. */
  read(row: object): readonly TrackedAnswer[] {
    const fields = row as Record<string, unknown>;
    for (let t = 0; t < this.#names.length; t++) {
      let value = fields[this.#names[t]];
      // A function is what an object inherits under a name such as "constructor".
      if (value === undefined || typeof value === "function") value = this.#readLoosely(fields, t);
      this.#isKnown[t] = true;
      this.#answers[t] = answerOf(value);
    }
    return this.#answers;
  }

  #readLoosely(row: Record<string, unknown>, t: number): unknown {
    const fields = Object.keys(row);
    let last = this.#loose[t];
    if (last?.fields.length !== fields.length || last.fields.some((field, k) => field !== fields[k]))
      last = this.#loose[t] = { fields, found: this.#find(fields, t) };
    return last.found === undefined ? undefined : row[last.found];
  }

  #find(fields: readonly string[], t: number): string | undefined {
    const name = this.#names[t];
    const isAbsent = nameMatcher(fields)(name).indexes.length === 0;
    if (isAbsent && this.#isKnown[t]) return undefined;
    const issues: Issue[] = [];
    const found = findColumn(fields, name, issues);
    if (issues.length === 0 || this.#isNoticed[t]) return found;
    this.#isNoticed[t] = !isAbsent;
    const [{ issueType, details }] = issues;
    const outcome = `${details} A row without it counts as having no answer.`;
    this.#onNotice?.(
      found === undefined ? issue("warning", issueType, outcome, { variable: name }) : issues[0],
    );
    return found;
  }
}
