import { countOf, option } from "@w/core/internal";
import { applyRemedy } from "../apply-remedy.js";
import { bindDefinition } from "../bind/bind-definition.js";
import { type BindSource, matchTable } from "../bind/match-table.js";
import type { Binding } from "../binding.js";
import type { Definition } from "../definition.js";
import { IssueList } from "../issue-list.js";
import { findImputations } from "./impute.js";
import { thinLevelPools } from "./thin-levels.js";

type Bound = Omit<Binding, "issues" | "adjustments" | "rebound" | "amended">;

/** Binds a table with its missing answers imputed. Any that cannot be, such as a missing wave, are errors. */
function bindImputed(source: BindSource, definition: Definition, issues: IssueList): Bound | undefined {
  const { options } = definition;
  const errors = issues.errors.length;
  const imputations = findImputations(
    definition,
    (soFar, list) => matchTable({ ...source, imputations: soFar }, definition, list),
    issues,
  );
  if (issues.errors.length > errors) return undefined;
  const strict = { ...definition, options: { ...options, missing: "error" as const } };
  const bound = bindDefinition({ ...source, imputations }, strict, issues);
  for (const { name: variable, rows } of imputations) {
    const describe = (subject: string): string =>
      `In ${subject}, ${countOf(rows.length, "answer was", "answers were")} imputed for the weighting alone, drawn at random (seed ${options.seed ?? 1}) from the respondents most alike on the other weighting variables.`;
    issues.adjust([{ kind: "imputed", gap: 1, describe }], { variable });
  }
  // An answer that a step and raking both imputed counts once.
  const all = [...(source.start?.steps.imputed ?? []), ...imputations];
  const imputed = Array.from(new Set(all.map(({ name }) => name)), (variable) => ({
    variable,
    count: new Set(all.flatMap(({ name, rows }) => (name === variable ? rows : []))).size,
  }));
  return bound && { ...bound, options, definition, imputed };
}

/** Binds a table, after pooling the levels that `mergeBelow` finds thin and imputing any answers. */
export function bindWithChoices(source: BindSource, given: Definition, issues: IssueList): Bound | undefined {
  const { mergeBelow, missing, seed } = given.options;
  // Whatever is wrong with the table is found again when it is bound.
  const matched = mergeBelow === undefined ? undefined : matchTable(source, given, new IssueList());
  const pooled = matched && thinLevelPools(matched, mergeBelow ?? 0, issues);
  const definition = (pooled ?? []).reduce((merged, merge) => applyRemedy(merged, { merge }), given);
  if (missing !== "impute" && seed !== undefined) {
    const details = `${option("seed")} is for ${option("missing", "impute")}, and has no effect on these weights.`;
    issues.add("notice", "unused-option", details);
  }
  const bound = (missing === "impute" ? bindImputed : bindDefinition)(source, definition, issues);
  return bound && { ...bound, definition, pooled };
}
