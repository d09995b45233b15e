import { countOf, option } from "@w/core/internal";
import { applyRemedy } from "../apply-remedy.js";
import { bindDefinition } from "../bind/bind-definition.js";
import { type BindSource, matchTable } from "../bind/match-table.js";
import type { Binding, PooledLevels } from "../binding.js";
import type { Definition } from "../definition.js";
import { IssueList } from "../issue-list.js";
import { type TakeSteps, rakingStart } from "../steps/raking-start.js";
import { stepsIn } from "../steps/step-definitions.js";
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

/** The table as any steps leave it; `undefined` if they cannot tell who responded. */
function afterSteps(
  source: BindSource,
  definition: Definition,
  issues: IssueList,
  takeSteps?: TakeSteps,
): BindSource | undefined {
  if (stepsIn(definition).length === 0) return source;
  const start = rakingStart(source.view, definition, issues, takeSteps);
  return start && { ...source, start };
}

/** The levels that `mergeBelow` pools. Whatever is wrong with the table is found again when it is bound. */
function poolsFor(source: BindSource, definition: Definition, issues: IssueList): PooledLevels[] | undefined {
  const { mergeBelow } = definition.options;
  if (mergeBelow === undefined) return undefined;
  const respondents = afterSteps(source, definition, new IssueList());
  const matched = respondents && matchTable(respondents, definition, new IssueList());
  return matched && thinLevelPools(matched, mergeBelow, issues);
}

/** Pools thin levels, takes any steps, imputes and binds. Pooling comes first, as a saved `merge` applies to the steps too. */
export function bindWithChoices(
  source: BindSource,
  given: Definition,
  issues: IssueList,
  takeSteps?: TakeSteps,
): Bound | undefined {
  const { missing, seed } = given.options;
  const pooled = poolsFor(source, given, issues);
  const definition = (pooled ?? []).reduce((merged, merge) => applyRemedy(merged, { merge }), given);
  if (missing !== "impute" && seed !== undefined) {
    const details = `${option("seed")} is for ${option("missing", "impute")}, and has no effect on these weights.`;
    issues.add("notice", "unused-option", details);
  }
  const started = afterSteps(source, definition, issues, takeSteps);
  const bound = started && (missing === "impute" ? bindImputed : bindDefinition)(started, definition, issues);
  return bound && Object.assign(bound, { definition, pooled });
}
