import type { TableView } from "@w/core/internal";
import type { ColumnNames, RakeOptions, Scheme } from "@w/schemes";
import { bindScheme } from "@w/schemes/internal";
import { planWithChoices } from "./choices/make-choices.js";
import type { Plan } from "./plan/plan.js";
import { takeSteps } from "./steps/take-steps.js";

/**
 * Checks a table against a scheme, takes any steps, makes any choices, and plans its raking. Throws `WeightingError`
 * listing every problem. `frequencies` are the people that each row stands for, where the rows are counts.
 */
export function planRaking(
  view: TableView,
  scheme: Scheme,
  options?: RakeOptions<ColumnNames>,
  frequencies?: Float64Array,
): Plan {
  return planWithChoices(bindScheme(view, scheme, options, frequencies, takeSteps));
}
