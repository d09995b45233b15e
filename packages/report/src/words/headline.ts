import { fixed, fixedPercent } from "@w/core/internal";
import type { Findings } from "../findings/findings.js";
import { significant } from "./figures.js";

/** The verdict and the cost of the weights, as the report and the app head their results. */
interface Assessment {
  readonly tone: "good" | "fair" | "poor";
  readonly title: string;
  readonly caveats: readonly string[];
  readonly text: string;
}

interface Headline {
  readonly label: string;
  readonly value: string;
  readonly note: string;
}

/** Rules of thumb, each from its least efficiency up. */
const GRADES = [
  { from: 90, tone: "good", cost: "at little cost in precision", advice: "" },
  { from: 70, tone: "good", cost: "at a moderate cost in precision", advice: "" },
  {
    from: 50,
    tone: "fair",
    cost: "but the weighting is heavy",
    advice: " Treat results for small groups with care.",
  },
  {
    from: -Infinity,
    tone: "poor",
    cost: "but the weighting is very heavy",
    advice:
      " A few respondents carry much of the result: consider merging levels, or weighting on fewer variables.",
  },
] as const;

const NEGATIVE = {
  tone: "poor",
  cost: "but some weights are negative",
  advice: " Most software refuses negative weights; a floor rules them out.",
} as const;

/** What the weights are worth, in plain words. */
export function assessmentOf({ verdict, summary, distribution }: Findings): Assessment {
  const { status, headline, caveats } = verdict;
  const widening = Math.sqrt(summary.designEffect) - 1;
  const margins =
    widening < 0.005
      ? ""
      : `, so margins of error are about ${fixedPercent(widening, 0)} wider than with equal weights`;
  const worth = `Judged by the weights alone, the sample of ${fixed(summary.rows)} is about as precise as a simple random sample of ${fixed(summary.effectiveSampleSize)}${margins}.`;
  const grade = GRADES.find(({ from }) => Number(summary.efficiency.toFixed(1)) >= from) ?? GRADES[3];
  const { tone, cost, advice } = distribution.scale === "linear" ? NEGATIVE : grade;
  const said = { caveats: caveats.map(({ details }) => details), text: worth + advice };
  if (status === "met" || status === "nearly-met") return { tone, title: `${headline}, ${cost}`, ...said };
  return { tone: status === "missed" || tone === "poor" ? "poor" : "fair", title: headline, ...said };
}

/** The figures that a reader looks for first. */
export function headlineOf({ summary, excluded, zeroBase, meanWeight }: Findings): Headline[] {
  const others = [
    ...(excluded > 0 ? [`${fixed(excluded)} more excluded`] : []),
    ...(zeroBase > 0 ? [`${fixed(zeroBase)} more with base weight 0`] : []),
  ];
  const isScaled = Math.abs(meanWeight - 1) > 1e-9;
  return [
    {
      label: "Efficiency",
      value: fixedPercent(summary.efficiency / 100),
      note: `design effect ${fixed(summary.designEffect, 2)}`,
    },
    { label: "Effective sample", value: fixed(summary.effectiveSampleSize), note: "by Kish's formula" },
    {
      label: "Respondents",
      value: fixed(summary.rows),
      note: others.join(", ") || "none excluded",
    },
    {
      label: "Weights",
      value: `${fixed(summary.min / meanWeight, 2)} to ${fixed(summary.max / meanWeight, 2)}`,
      note: `times the mean${isScaled ? ` of ${significant(meanWeight)}` : " weight"}${zeroBase > 0 ? " over all rows" : ""}`,
    },
  ];
}
