import { countOf, findCells } from "@w/core/internal";
import type { IssueList } from "../issue-list.js";
import type { RakeOptions } from "../rake-options.js";
import { type BoundSteps, STATUS } from "./bound-steps.js";
import { imputeTerms } from "./impute-terms.js";
import { settleMissing } from "./missing-answers.js";
import type { StepDefinitions } from "./step-definitions.js";
import type { LevelTerm, Term } from "./terms.js";

/** Sees that rows have the answers that the steps need of them. */
interface AnswerChecker extends Pick<BoundSteps, "imputed"> {
  /**
   * The terms as the rows at the statuses `among` are to be weighted by them. `reason` says why those rows need an
   * answer. Only the terms of a `step` may be imputed.
   */
  readonly ask: <Kind extends Term>(
    terms: readonly Kind[],
    among: readonly number[],
    reason: string,
    step?: keyof StepDefinitions,
  ) => readonly Kind[];
}

/** Applies `missing` to some rows. One that is excluded has its status and its base weight changed in place. */
export function answersAmong(
  { statuses, baseWeights }: { readonly statuses: Uint8Array; readonly baseWeights: Float64Array },
  waves: readonly LevelTerm[],
  { missing = "error", seed = 1 }: RakeOptions,
  issues: IssueList,
): AnswerChecker {
  const imputed: BoundSteps["imputed"][number][] = [];

  function impute<Kind extends Term>(
    terms: readonly Kind[],
    needs: (row: number) => boolean,
    step: string,
  ): Kind[] {
    // Donors of another status would make respondents and nonrespondents look more alike than they are.
    const status = { codes: statuses, size: Object.keys(STATUS).length };
    const { ofRow: codes, size } = findCells([status, ...waves], statuses.length);
    return imputeTerms(terms, { stratum: { codes, size }, needs, seed }).map(({ term, rows }) => {
      if (rows.length === 0) return term;
      imputed.push({ name: term.name, rows });
      const describe = (subject: string): string =>
        `For the ${step} step, ${countOf(rows.length, "answer")} to ${subject} ${rows.length === 1 ? "was" : "were"} imputed, drawn at random (seed ${seed}) from the cases most alike on any other variables of that step.`;
      issues.adjust([{ kind: "imputed", gap: 0, describe }], { variable: term.name });
      return term;
    });
  }

  const ask: AnswerChecker["ask"] = (given, among, reason, step) => {
    const needs = (row: number): boolean => among.includes(statuses[row]);
    const terms = missing === "impute" && step && given.length > 0 ? impute(given, needs, step) : given;
    const asked = {
      rows: statuses.length,
      needs,
      reason,
      exclude(row: number) {
        statuses[row] = STATUS.unanswered;
        baseWeights[row] = 0;
      },
      isNonrespondent: (row: number) => needs(row) && statuses[row] === STATUS.nonrespondent,
    };
    settleMissing(terms, asked, missing, issues);
    return terms;
  };
  return { ask, imputed };
}
