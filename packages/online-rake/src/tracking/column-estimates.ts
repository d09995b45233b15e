import { countOf, didYouMean, listOf, looseName, quote, refusal, sum } from "@w/core/internal";
import { CellAnswers } from "./cell-answers.js";
import type { LiveEstimate, LiveEstimator } from "./live-estimator.js";
import { MOST_LISTED, type TrackedColumn, numberIn } from "./tracked-column.js";

/** A tracked column at a glance. */
export interface TrackedEstimates {
  /** The unweighted base: rows with an answer, and a weight other than 0. */
  readonly n: number;
  /** Rows with a weight that were left out for having no answer. */
  readonly missing: number;
  /** Given while every answer is a number. */
  readonly mean?: LiveEstimate;
  /** Each answer's share. Given for up to 100 different answers or, if all are numbers, up to 12 whole ones. */
  readonly shares?: Readonly<Record<string, LiveEstimate>>;
}

const MOST_SHARES = 100;
const MOST_CODES = 12;

/** Spellings that are loosely alike, under the name of the most used. */
interface AnswerLevel {
  readonly name: string;
  readonly codes: number[];
}

/** The estimates of one tracked column. */
export class ColumnEstimates {
  readonly #column: TrackedColumn;
  readonly #estimator: LiveEstimator;
  readonly #cells: readonly CellAnswers[];
  readonly #answered: readonly number[];
  /** The codes of the listed answers that some row has, the most used first. */
  readonly #held: readonly number[];
  /** The levels, by their loose names. */
  readonly #levels = new Map<string, AnswerLevel>();

  /** `index` is the column's place among the tracked ones. */
  constructor(column: TrackedColumn, index: number, estimator: LiveEstimator) {
    this.#column = column;
    this.#estimator = estimator;
    this.#cells = estimator.cells.map(({ tracked }) => tracked[index]);
    this.#answered = this.#cells.map(({ answered }) => answered);
    const rows = column.listed.map(() => 0);
    for (const cell of this.#cells) for (const [code, count] of cell.listed()) rows[code] += count;
    this.#held = [...rows.keys()].filter((code) => rows[code] > 0).sort((a, b) => rows[b] - rows[a]);
    for (const code of this.#held) {
      const name = String(column.listed[code]);
      const level = this.#levels.get(looseName(name)) ?? { name, codes: [] };
      level.codes.push(code);
      this.#levels.set(looseName(name), level);
    }
  }

  /** The share of some levels together. */
  proportion(names: readonly string[], confidence: number, warn: (details: string) => void): LiveEstimate {
    const variable = this.#column.name;
    const uncounted = names.find((name) => !this.#column.lists(numberIn(name)));
    if (uncounted !== undefined) {
      const details = `This column has had more than ${countOf(MOST_LISTED, "different answer")}, so ${quote(uncounted)} has no count of its own. Track a column of bands or codes instead.`;
      throw refusal("limit", details, { variable });
    }
    const levels = names.map((name) => this.#levels.get(looseName(name)));
    const known = Array.from(this.#levels.values(), ({ name }) => name);
    for (const name of sum(this.#answered) > 0 ? names.filter((_, k) => !levels[k]) : []) {
      const hint =
        didYouMean(name, known) || (known.length > 0 ? ` The answers are ${listOf(known.map(quote))}.` : "");
      const details = `Nobody gave the answer ${quote(name)}.${hint}`;
      if (!levels.some(Boolean)) throw refusal("unused-level", details, { variable });
      warn(details);
    }
    return this.#shareOf(
      [...new Set(levels)].flatMap((level) => level?.codes ?? []),
      confidence,
    );
  }

  /** The mean. For a column of 0s and 1s it is the share of 1s, with a share's interval. */
  mean(confidence: number): LiveEstimate {
    const { name: variable, listed } = this.#column;
    const numbers = listed.map(numberIn);
    if (this.#hasText()) {
      const examples = this.#held
        .filter((code) => Number.isNaN(numbers[code]))
        .map((code) => quote(listed[code]));
      const details = `A mean needs numbers, but this column holds ${listOf(examples, 3) || "text"}. If that stands for no answer, leave it blank.`;
      throw refusal("not-a-number", details, { variable });
    }
    const isIndicator = this.#held.every((code) => numbers[code] === 0 || numbers[code] === 1);
    if (isIndicator && this.#isAllListed())
      return this.#shareOf(
        this.#held.filter((code) => numbers[code] === 1),
        confidence,
      );
    const summaries = this.#cells.map((cell) => {
      const all = new CellAnswers();
      all.addUnlisted(cell);
      for (const [code, rows] of cell.listed()) all.addNumber(numbers[code], rows);
      return all.summary();
    });
    return this.#estimator.mean(summaries, confidence);
  }

  overview(confidence: number): TrackedEstimates {
    const estimator = this.#estimator;
    const { n } = estimator.base(this.#answered);
    const missing = estimator.base(estimator.cells.map(({ count }) => count)).n - n;
    if (n === 0) return { n, missing };
    const hasText = this.#hasText();
    const levels = [...this.#levels.values()];
    const hasShares = hasText
      ? levels.length <= MOST_SHARES
      : levels.length <= MOST_CODES &&
        this.#held.every((code) => numberIn(this.#column.listed[code]) % 1 === 0);
    const shares = (): [string, LiveEstimate][] =>
      levels
        .sort((a, b) => (a.name < b.name ? -1 : 1))
        .map(({ name, codes }) => [name, this.#shareOf(codes, confidence)]);
    return {
      n,
      missing,
      ...(!hasText && { mean: this.mean(confidence) }),
      ...(hasShares && this.#isAllListed() && { shares: Object.fromEntries(shares()) }),
    };
  }

  #hasText(): boolean {
    const isText = (code: number): boolean => Number.isNaN(numberIn(this.#column.listed[code]));
    return this.#held.some(isText) || this.#cells.some(({ texts }) => texts > 0);
  }

  #isAllListed(): boolean {
    return this.#cells.every(({ numbers, texts }) => numbers + texts === 0);
  }

  #shareOf(codes: readonly number[], confidence: number): LiveEstimate {
    const yes = this.#cells.map((cell) => sum(codes.map((code) => cell.rowsWith(code))));
    return this.#estimator.share(yes, this.#answered, confidence);
  }
}
