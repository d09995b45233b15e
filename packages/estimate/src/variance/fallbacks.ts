import type { Issue } from "@w/core";
import { countOf, issue, listOf } from "@w/core/internal";
import type { Reweighter } from "../sample/weighted-sample.js";

/** Counts the replicates that could not be weighted as asked, for one warning about them all. */
export class Fallbacks {
  #count = 0;
  readonly #indexes: number[] = [];
  readonly #counts = new Map<string, number>();

  /** Counts one replicate, with what was done instead if anything was. */
  add(index: number, fallback: string | undefined): void {
    this.#count++;
    if (!fallback) return;
    this.#indexes.push(index);
    this.#counts.set(fallback, (this.#counts.get(fallback) ?? 0) + 1);
  }

  toIssues({
    failure = "could not meet the targets",
    remedy,
  }: Pick<Reweighter, "failure" | "remedy">): Issue[] {
    const missed = this.#indexes.toSorted((a, b) => a - b).map((index) => String(index + 1));
    if (missed.length === 0) return [];
    const which = `${missed.length === 1 ? "number" : "numbers"} ${listOf(missed, 4)}`;
    const instead = listOf(Array.from(this.#counts, ([fallback, count]) => `${count} ${fallback}`).sort());
    const details =
      `${missed.length} of ${countOf(this.#count, "replicate")} ${failure} (${which}). ` +
      `None was dropped: ${instead}. ${remedy}`;
    return [issue("warning", "replicate-missed-targets", details)];
  }
}
