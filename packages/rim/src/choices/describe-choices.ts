import type { Issue } from "@w/core";
import { figure, fixed, issue, listOf, percent, printable, quote } from "@w/core/internal";
import { type Definition, hasTargets, targetVariables, writeScheme } from "@w/schemes/internal";
import type { Plan } from "../plan/plan.js";
import type { Departure } from "../verdict/verdict.js";
import type { Choices } from "./choices.js";

/** The definition that gives a plan's weights with nothing left to choose. */
export function settledDefinition({ binding: { definition, options } }: Plan): Definition {
  // A scheme with no targets is refused, unless `select` says why it has none.
  const spent = ["trim", "mergeBelow", "onProgress", ...(hasTargets(definition) ? ["select"] : [])];
  // A seed that imputed nothing was for the bootstrap.
  if (options.missing !== "impute") spent.push("seed");
  const kept = Object.entries<unknown>({ ...options }).filter(
    ([name, value]) => value !== undefined && !spent.includes(name),
  );
  return { ...definition, options: Object.fromEntries(kept) };
}

/** That definition as plain data. A reference sample is a table of its own, and has to be given again. */
export function settledScheme(plan: Plan): Choices["scheme"] {
  const definition = settledDefinition(plan);
  const options = { ...definition.options };
  delete options.reference;
  // JSON has no NaN, which an excluded row may have for a base weight.
  if (typeof options.baseWeight === "object")
    options.baseWeight = Array.from(options.baseWeight, (weight) => (Number.isFinite(weight) ? weight : 0));
  return writeScheme({ ...definition, options });
}

/** What was chosen for a plan; `undefined` if no option asked for a choice. */
export function choicesOf(plan: Plan): Choices | undefined {
  const { binding, trimming, leftOut } = plan;
  const { pooled, imputed, definition, options } = binding;
  if (!trimming && !leftOut && !pooled && !imputed) return undefined;
  return {
    ...(trimming && { bounds: options.bounds }),
    ...(leftOut && { selected: targetVariables(definition.layout), leftOut }),
    ...(pooled && { merged: pooled }),
    ...(imputed && { imputed }),
    scheme: settledScheme(plan),
  };
}

const points = (share: number): string => `${fixed(100 * share, 1)} percentage points`;

/** Notices of the choices, in sentences that can stand in a methods section. */
export function choiceNotices({ binding, trimming, leftOut }: Plan): Issue[] {
  const { bounds, select, mergeBelow } = binding.options;
  const notice = (type: string, details: string): Issue => issue("notice", `chosen-${type}`, details);
  const notices: Issue[] = [];
  if (binding.pooled && mergeBelow !== undefined) {
    const pools = binding.pooled.map(
      ({ variable, levels }) => `in ${printable(variable)}, ${listOf(levels.map(quote), Infinity)}`,
    );
    const fewer = `fewer than ${fixed(mergeBelow)} respondents`;
    const details =
      pools.length > 0
        ? `Levels with ${fewer} were pooled with others: ${pools.join("; ")}.`
        : `No level was pooled for having ${fewer}.`;
    notices.push(notice("merge", details));
  }
  if (leftOut && select !== undefined) {
    const names = targetVariables(binding.definition.layout).map(printable);
    const details = `A variable was raked on only if its gaps from the targets summed to more than ${figure(100 * select)} percentage points, which selected ${names.length > 0 ? listOf(names, Infinity) : "none"}.`;
    notices.push(notice("variables", details));
  }
  if (trimming && bounds) {
    const [low, high] = trimming.quantiles.map((share) => percent(share, 6));
    const details = `Trimming at the ${low} and ${high} quantiles of the untrimmed weights set a floor of ${figure(bounds[0], 4)} and a cap of ${figure(bounds[1], 4)} times the mean weight, within which the sample was weighted again.`;
    notices.push(notice("bounds", details));
  }
  return notices;
}

/** The variables that `select` left out, whose targets were given all the same. */
export function leftOutDepartures({ leftOut = [] }: Plan): Departure[] {
  return leftOut.map(({ variable, gap, maxGap }) => ({
    kind: "left-out",
    variable,
    gap: maxGap,
    describe: (subject) =>
      `The sample was not weighted on ${subject}, whose gaps from the targets sum to ${points(gap)}; the largest is ${fixed(100 * maxGap, 1)}.`,
  }));
}
