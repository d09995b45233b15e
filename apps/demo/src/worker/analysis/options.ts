// What the controls of an analysis hold, as options of the libraries.
import { refusal } from "@w/core/internal";
import type { SurveyOptions, TablesOptions, DesignFromWeightsOptions } from "@w/estimate";
import { readNumber } from "../../draft/numbers.js";
import { ANALYSIS_CONTROLS } from "../../survey/results/controls.js";
import type { Analysis, TextName } from "../../survey/results/request.js";

type SamplingSettings = Pick<
  SurveyOptions,
  "strata" | "psu" | "fpc" | "lonely" | "variance" | "replicates" | "seed"
>;

/** The members that were given. The libraries check their values. */
function given(members: Readonly<Record<string, unknown>>): object {
  return Object.fromEntries(
    Object.entries(members).filter(([, value]) => value !== undefined && value !== ""),
  );
}

/** The number in a box, or nothing if it is blank. */
function numberIn(analysis: Analysis, name: TextName, size: "small" | "large"): number | undefined {
  const { value, fault } = readNumber(analysis[name], size);
  if (fault) throw refusal("invalid-option", `${ANALYSIS_CONTROLS[name].label}: ${fault}`);
  return value;
}

/** The count in a box, or nothing if it is blank. */
export function countIn(analysis: Analysis, name: TextName, least: number, most: number): number | undefined {
  const count = numberIn(analysis, name, "large");
  if (count === undefined || (Number.isInteger(count) && count >= least && count <= most)) return count;
  const range = [least, most].map((limit) => limit.toLocaleString("en-US")).join(" to ");
  throw refusal("invalid-option", `“${ANALYSIS_CONTROLS[name].label}” must be a whole number from ${range}.`);
}

/** @param isSeeded Whether the scheme has its own use for a seed, which then has no control here. */
export function samplingOf(analysis: Analysis, isSeeded: boolean): SamplingSettings {
  const { strata, psu, fpc, lonely, variance } = analysis;
  const replicates = numberIn(analysis, "replicates", "large");
  const seed = isSeeded ? undefined : numberIn(analysis, "seed", "large");
  return given({ strata, psu, fpc, lonely, variance, replicates, seed });
}

export function ownWeightsOf(analysis: Analysis): DesignFromWeightsOptions {
  const { weight, blankWeights, missingAnswers, replicateType: type } = analysis;
  const columns = analysis.replicatePrefix.trim();
  const scale = columns && type === "" ? numberIn(analysis, "replicateScale", "small") : undefined;
  const rho = columns && type === "fay" ? numberIn(analysis, "rho", "small") : undefined;
  const answers = missingAnswers.split("\n").filter((line) => line.trim() !== "");
  return {
    weight,
    ...samplingOf(analysis, false),
    ...given({
      missing: blankWeights,
      missingValues: answers.length > 0 ? answers : undefined,
      replicateWeights: columns && given({ columns, type, scale, rho }),
    }),
  };
}

/** The request for a book of some questions, or of all if none is named. What is asked of other questions waits. */
export function tablesOf(analysis: Analysis, questions: readonly string[]): TablesOptions {
  const { banner, withinColumn, withinLevels, test } = analysis;
  const isIn = (question: string): boolean => questions.length === 0 || questions.includes(question);
  const means = analysis.means.filter(isIn);
  const nets = analysis.nets.filter(({ question }) => isIn(question) && !means.includes(question));
  const netsOf = (question: string): Record<string, readonly string[]> =>
    Object.fromEntries(
      nets.filter((net) => net.question === question).map(({ name, levels }) => [name, levels]),
    );
  return {
    banner,
    means,
    shares: analysis.shares.filter(isIn),
    nets: Object.fromEntries(nets.map(({ question }) => [question, netsOf(question)])),
    leaveOut: Object.fromEntries(
      analysis.leftOut
        .filter(({ question }) => isIn(question))
        .map(({ question, levels }) => [question, levels]),
    ),
    ...given({
      questions: questions.length > 0 ? questions : undefined,
      within: withinColumn && withinLevels.length > 0 ? { [withinColumn]: withinLevels } : undefined,
      confidence: numberIn(analysis, "confidence", "small"),
      test,
    }),
  };
}
