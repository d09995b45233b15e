import { countOf, fixed, fixedPercent, listOf } from "@w/core/internal";
import type { Step } from "@w/rim";
import type { Binding, LogisticData } from "@w/schemes/internal";
import { significant } from "./figures.js";

export type StepOf<Kind> = Extract<Step, { kind: Kind }>;

/** A step's least and greatest factor. */
export function factorRange({ factors }: Step): string {
  return [...new Set([factors.min, factors.max].map((factor) => significant(factor, 3)))].join(" to ");
}

/** Who was sampled and who responded, in two sentences. */
export function responseText({ counts, responseRate, weightedResponseRate }: StepOf<"nonresponse">): string {
  const { respondents, nonrespondents, ineligible, unknown } = counts;
  const were = (count: number, what: string): string[] =>
    count > 0 ? [`${fixed(count)} ${count === 1 ? "was" : "were"} ${what}`] : [];
  const outcomes = [
    `${fixed(respondents)} responded`,
    ...were(nonrespondents, "eligible but did not respond"),
    ...were(ineligible, "ineligible"),
    ...were(unknown, "of unknown eligibility"),
  ];
  const [rate, weighted] = [responseRate, weightedResponseRate].map((share) => fixedPercent(share));
  const assumed =
    unknown > 0 ? ", taking cases of unknown eligibility to be eligible as often as the others" : "";
  const cases = countOf(respondents + nonrespondents + ineligible + unknown, "sampled case");
  return `Of ${cases}, ${listOf(outcomes)}. The response rate is ${rate}${weighted === rate ? "" : ` (${weighted} under the base weights)`}${assumed}.`;
}

/** The variables of a model, with those that are linear marked. */
function termsText(models: readonly LogisticData[] = []): string {
  const terms = models[0].terms.map((term) => ("values" in term ? `${term.name} (linear)` : term.name));
  return listOf(terms, Infinity);
}

function factorsText(step: Step): string {
  const range = factorRange(step);
  return range.includes(" to ") ? `The factors range from ${range}.` : `The factor is ${range}.`;
}

function nonresponseSentences(step: StepOf<"nonresponse">, { steps, options }: Binding): string[] {
  const { method, counts, classes, variables } = step;
  const by = [options.by ?? [], variables].flat();
  const spread = "the weight of cases of unknown eligibility was spread over the other cases";
  if (method === "model") {
    const first = counts.unknown > 0 ? `${spread}, and then ` : "";
    const within = options.by === undefined ? "" : ` in each level of ${options.by}`;
    return [
      `To adjust for nonresponse, ${first}each respondent's weight was divided by their probability of responding, from a weighted logistic regression on ${termsText(steps?.nonresponse?.models)} among the eligible cases${within}.`,
    ];
  }
  const within =
    by.length === 0
      ? "over the whole sample"
      : `within ${countOf(classes.length, "class", "classes")} defined by ${listOf(by, Infinity)}`;
  return [
    `To adjust for nonresponse ${within}, ${counts.unknown > 0 ? `${spread}, and then ` : ""}the weight of eligible nonrespondents was spread over the respondents.`,
  ];
}

function propensitySentences({ referenceRows }: StepOf<"propensity">, { steps, options }: Binding): string[] {
  const weighted = options.referenceWeight === undefined ? "" : `, weighted by ${options.referenceWeight}`;
  const within = options.by === undefined ? "" : ` for each level of ${options.by}`;
  return [
    `The sample was weighted towards a reference sample of ${countOf(referenceRows, "case")}${weighted}.`,
    `A logistic regression on ${termsText(steps?.propensity?.models)} was fitted to the two together${within}, with each one's weights scaled to the same sum, and each weight was multiplied by (1 − p) / p, where p is the fitted probability of being in the sample.`,
    ...(options.by === undefined ? [] : ["Each level then kept its share of the weight."]),
  ];
}

function balanceSentence({ balance }: StepOf<"propensity">): string {
  const [before, final] = (["before", "final"] as const).map((stage) =>
    fixed(
      balance.reduce((most, each) => Math.max(most, Math.abs(each[stage])), 0),
      2,
    ),
  );
  return `The largest standardised difference from the reference in those variables is ${before} before this step, and ${final} under the final weights. The reference is taken as fixed, with no sampling error of its own.`;
}

/** The steps before raking, in sentences for a methods section. */
export function stepSentences(steps: readonly Step[], binding: Binding): string[] {
  return steps.flatMap((step) => {
    if (step.kind === "nonresponse")
      return [responseText(step), ...nonresponseSentences(step, binding), factorsText(step)];
    return step.kind === "propensity"
      ? [...propensitySentences(step, binding), factorsText(step), balanceSentence(step)]
      : [];
  });
}
