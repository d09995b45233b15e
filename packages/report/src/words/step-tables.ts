import { countOf, fixed, fixedPercent, listOf, printable } from "@w/core/internal";
import type { Balance, Step } from "@w/rim";
import { MISSING } from "../findings/weighting.js";
import { significant } from "./figures.js";
import type { TextTable } from "./tables.js";

type NonresponseStep = Extract<Step, { kind: "nonresponse" }>;

/** One table about the steps, with what a reader needs to know beside it. */
export interface StepTable {
  readonly title: string;
  readonly table: TextTable;
  readonly note?: string;
}

const NAMES: Readonly<Record<Step["kind"], string>> = {
  base: "Base weights",
  nonresponse: "Nonresponse",
  propensity: "Propensity",
  raking: "Raking",
};

/** A step's least and greatest factor. */
export function factorRange({ factors }: Step): string {
  return [...new Set([factors.min, factors.max].map((factor) => significant(factor, 3)))].join(" to ");
}

/** Who was sampled and who responded, in two sentences. */
export function responseText({ counts, responseRate, weightedResponseRate }: NonresponseStep): string {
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

function classTable({ classes }: NonresponseStep): StepTable[] {
  if (classes.length < 2) return [];
  const rows = classes.map(({ name, rows: count, respondents, factor }) => ({
    cells: [name, fixed(count), fixed(respondents), fixed(factor, 3)],
  }));
  return [
    {
      title: "Nonresponse classes",
      table: { head: ["Class", "Rows", "Respondents", "Factor"], labels: 1, rows },
    },
  ];
}

function balanceTable(balance: readonly Balance[], isLast: boolean): StepTable {
  const rows = balance.map(({ wave, variable, level, kind, reference, before, after, final }) => ({
    cells: [
      printable(wave === null ? variable : `${variable} in ${wave}`),
      printable(kind === "mean" ? "(mean)" : (level ?? MISSING)),
      kind === "mean" ? significant(reference, 4) : fixedPercent(reference),
      ...[before, after, ...(isLast ? [] : [final])].map((difference) => fixed(difference, 3)),
    ],
  }));
  const head = ["Variable", "Level", "Reference", "Before", "After", ...(isLast ? [] : ["Final"])];
  const note = `Balance is the sample's difference from the reference, in the reference's standard deviations: before and after the propensity step${isLast ? "" : ", and under the final weights"}. Within 0.1 is commonly taken as balanced.`;
  return { title: "Balance against the reference", table: { head, labels: 2, rows }, note };
}

/** What each step did, and then the classes and the balance where there are those steps. */
export function stepTables(steps: readonly Step[]): StepTable[] {
  const nonresponse = steps.find((step) => step.kind === "nonresponse");
  const propensity = steps.find((step) => step.kind === "propensity");
  const rows = steps.map((step) => ({
    cells: [NAMES[step.kind], fixed(step.rows), factorRange(step), fixedPercent(step.efficiency / 100)],
  }));
  return [
    {
      title: "Each step",
      table: { head: ["Step", "Rows with weight", "Factors", "Efficiency"], labels: 1, rows },
      note: nonresponse && responseText(nonresponse),
    },
    ...(nonresponse ? classTable(nonresponse) : []),
    ...(propensity ? [balanceTable(propensity.balance, steps.at(-1) === propensity)] : []),
  ];
}
