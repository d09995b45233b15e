import { figure, listOf, printable, sum } from "@w/core/internal";
import type { Adjustment } from "./adjustment.js";
import type { LevelTargets } from "./definition.js";

/** Shares or percentages that were scaled to make their `whole`, which is 1 or 100. */
export function rescaled(targets: LevelTargets, whole: number): Adjustment {
  const total = sum(targets.values());
  const largest = [...targets.values()].reduce((most, each) => Math.max(most, each), 0);
  return {
    kind: "rescaled",
    gap: Math.abs(largest / total - largest / whole),
    describe: (subject) =>
      `The targets for ${subject} added up to ${figure(total)}, and were rescaled to ${whole}.`,
  };
}

/** Counts whose totals differ between variables, so that no weights can meet them all as counts. */
export function scaledApart(counts: readonly { variable: string; total: number }[]): Adjustment {
  const totals = counts.map(({ total }) => total);
  const listed = listOf(counts.map(({ variable, total }) => `${figure(total)} for ${printable(variable)}`));
  return {
    kind: "rescaled",
    gap: 1 - Math.min(...totals) / Math.max(...totals),
    describe: (subject) =>
      `The totals of ${subject} disagreed (${listed}), so each variable was scaled on its own.`,
  };
}
