import { looseName, toNumber } from "@w/core/internal";
import { damaged, savedList, savedRecord } from "../saved-state.js";
import { LARGEST_VALUE } from "../targets.js";
import type { CellAnswers, ListedCount } from "./cell-answers.js";

/** An answer in a tracked column, as it was spelled. `null` is no answer. */
export type TrackedAnswer = string | number | boolean | null;

/** A column lists so many different numbers, and as many other answers, so that memory stays bounded. */
export const MOST_LISTED = 1000;

/** An answer as a number, or `NaN` for text. */
export function numberIn(answer: TrackedAnswer): number {
  const number = toNumber(answer);
  return Math.abs(number) <= LARGEST_VALUE ? number : NaN;
}

/** 0 and 1 are always listed, which shows whether a mean is a share. */
function isSummable(number: number): boolean {
  return number !== 0 && number !== 1 && Math.abs(number) <= LARGEST_VALUE;
}

export function savedAnswer(value: unknown): TrackedAnswer {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  throw damaged("tracked");
}

/**
 * A column whose answers are counted in each cell. At first every different answer is listed, with a count of its
 * own. Once too many numbers have come, they are only summed, apart from 0 and 1; after too much text, that is
 * only counted.
 */
export class TrackedColumn {
  readonly name: string;
  /** The answer that each code stands for. */
  listed: TrackedAnswer[] = [];
  listsNumbers = true;
  listsText = true;
  readonly #codes = new Map<TrackedAnswer, number>();
  #listedNumbers = 0;
  readonly #cells: () => Iterable<CellAnswers>;

  /** `cells` gives this column's answers in every cell. */
  constructor(name: string, cells: () => Iterable<CellAnswers>) {
    this.name = name;
    this.#cells = cells;
  }

  /** Adds so many rows with an answer to a cell. A negative count takes them out. */
  add(cell: CellAnswers, answer: TrackedAnswer, rows: number): void {
    if (answer === null) return;
    if (typeof answer === "number" && !this.listsNumbers && isSummable(answer)) {
      cell.addNumber(answer, rows);
      return;
    }
    const code = this.#codes.get(answer);
    if (code === undefined) this.#addUnlisted(cell, answer, rows);
    else cell.addListed(code, rows);
  }

  /** The answer in the spelling that the cell holds, or `undefined` if none of its so many `rows` has it. */
  find(cell: CellAnswers, answer: TrackedAnswer, rows: number): TrackedAnswer | undefined {
    if (answer === null) return cell.answered < rows ? null : undefined;
    const number = numberIn(answer);
    if (!this.lists(number))
      return (Number.isNaN(number) ? cell.texts > 0 : cell.mayHold(number)) ? answer : undefined;
    if (cell.rowsWith(this.#codes.get(answer) ?? -1) > 0) return answer;
    const name = looseName(String(answer));
    return this.listed.find((other, code) => cell.rowsWith(code) > 0 && looseName(String(other)) === name);
  }

  /** Stops listing whatever the other column does not, as is needed before taking in its cells. */
  listNoMoreThan({ listsNumbers, listsText }: Pick<TrackedColumn, "listsNumbers" | "listsText">): void {
    if ((listsNumbers || !this.listsNumbers) && (listsText || !this.listsText)) return;
    this.listsNumbers &&= listsNumbers;
    this.listsText &&= listsText;
    const before = this.listed;
    this.listed = [];
    this.#listedNumbers = 0;
    this.#codes.clear();
    for (const answer of before) if (this.lists(numberIn(answer))) this.#append(answer);
    for (const cell of this.#cells()) this.addCounts(cell, cell.takeListed(), before);
  }

  /** Adds the rows that `counts` gives for each of some `answers`. */
  addCounts(cell: CellAnswers, counts: readonly ListedCount[], answers: readonly TrackedAnswer[]): void {
    for (const [code, rows] of counts) this.add(cell, answers[code], rows);
  }

  save(): Record<string, unknown> {
    return { listed: [...this.listed], listsNumbers: this.listsNumbers, listsText: this.listsText };
  }

  load(state: unknown): void {
    const { listed, listsNumbers, listsText } = savedRecord(state, "tracked");
    if (typeof listsNumbers !== "boolean" || typeof listsText !== "boolean") throw damaged("tracked");
    this.listsNumbers = listsNumbers;
    this.listsText = listsText;
    for (const answer of savedList(listed, "listed").map(savedAnswer)) {
      if (answer === null || this.#codes.has(answer) || !this.lists(numberIn(answer)))
        throw damaged("listed");
      this.#append(answer);
    }
  }

  /** Whether an answer that reads as this number, or as `NaN` for text, has a count of its own. */
  lists(number: number): boolean {
    return Number.isNaN(number) ? this.listsText : this.listsNumbers || !isSummable(number);
  }

  #addUnlisted(cell: CellAnswers, answer: TrackedAnswer, rows: number): void {
    const number = numberIn(answer);
    if (this.lists(number)) {
      this.#list(answer);
      this.add(cell, answer, rows);
    } else if (Number.isNaN(number)) cell.texts += rows;
    else cell.addNumber(number, rows);
  }

  #append(answer: TrackedAnswer): void {
    this.#codes.set(answer, this.listed.push(answer) - 1);
    if (!Number.isNaN(numberIn(answer))) this.#listedNumbers++;
  }

  #list(answer: TrackedAnswer): void {
    this.#append(answer);
    this.listNoMoreThan({
      listsNumbers: this.#listedNumbers <= MOST_LISTED,
      listsText: this.listed.length - this.#listedNumbers <= MOST_LISTED,
    });
  }
}
