import { fixed, fixedPercent, printable } from "@w/core/internal";
import type { Balance, Step } from "@w/rim";
import { MISSING } from "../findings/weighting.js";
import { significant } from "./figures.js";
import { type StepOf, factorRange, responseText } from "./step-methods.js";
import type { TextTable } from "./tables.js";

/** One table about the steps, with what a reader needs to know beside it. */
interface StepTable {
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

function classTable({ classes }: StepOf<"nonresponse">): StepTable[] {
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
