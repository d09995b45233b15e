import type { Issue } from "@w/core";
import { countOf, issue, listOf, option } from "@w/core/internal";
import type { Sample } from "../sample/sample.js";
import type { Fallback } from "./attempts.js";

const INSTEAD: Readonly<Record<Fallback, string>> = {
  widened: "met them within wider bounds",
  closest: "got the closest weights",
  eased: "got the closest weights, with the bounds eased to make the total",
};

/** Counts the replicates that could not meet the targets. */
export class Misses {
  #count = 0;
  readonly #missed: number[] = [];
  readonly #fallbacks = new Map<Fallback, number>();

  /** Takes in the replicate with this index. */
  add(index: number, fallback: Fallback | undefined): void {
    this.#count++;
    if (!fallback) return;
    this.#missed.push(index);
    this.#fallbacks.set(fallback, (this.#fallbacks.get(fallback) ?? 0) + 1);
  }

  toIssues({ plan }: Sample): Issue[] {
    const missed = this.#missed.toSorted((a, b) => a - b).map((index) => String(index + 1));
    if (missed.length === 0) return [];
    const which = `${missed.length === 1 ? "number" : "numbers"} ${listOf(missed, 4)}`;
    const instead = listOf(Array.from(this.#fallbacks, ([way, count]) => `${count} ${INSTEAD[way]}`).sort());
    const remedy = plan.binding.options.bounds ? `Widen ${option("bounds")}, or merge` : "Merge";
    const details =
      `${missed.length} of ${countOf(this.#count, "replicate")} could not meet the targets (${which}). ` +
      `None was dropped: ${instead}. ${remedy} levels that few clusters hold.`;
    return [issue("warning", "replicate-missed-targets", details)];
  }
}
