import type { Findings } from "../findings/findings.js";
import { decimal, percent, significant, whole } from "./figures.js";

export interface Verdict {
  readonly tone: "good" | "fair" | "poor";
  readonly title: string;
  readonly text: string;
}

export interface Headline {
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

/** What the weights are worth, in plain words. */
export function verdictOf({ converged, summary, worstMiss, distribution }: Findings): Verdict {
  const widening = Math.sqrt(summary.designEffect) - 1;
  const margins =
    widening < 0.005
      ? ""
      : `, so margins of error are about ${percent(widening, 0)} wider than with equal weights`;
  const worth = `Weighted, the sample of ${whole(summary.rows)} is about as precise as a simple random sample of ${whole(summary.effectiveSampleSize)}${margins}.`;
  if (!converged) {
    const text = `These weights come as close as any can.${worstMiss ? ` The largest miss is in ${worstMiss}` : ""} ${worth}`;
    return { tone: "poor", title: "Some targets are not met", text };
  }
  if (distribution.scale === "linear") {
    const text = `${worth} Most software refuses negative weights; a floor rules them out.`;
    return { tone: "poor", title: "Every target is met, but some weights are negative", text };
  }
  const { tone, cost, advice } =
    GRADES.find(({ from }) => Number(summary.efficiency.toFixed(1)) >= from) ?? GRADES[3];
  return { tone, title: `Every target is met, ${cost}`, text: worth + advice };
}

/** The figures that a reader looks for first. */
export function headlineOf({ summary, excluded, meanWeight }: Findings): Headline[] {
  const isScaled = Math.abs(meanWeight - 1) > 1e-9;
  return [
    {
      label: "Efficiency",
      value: percent(summary.efficiency / 100),
      note: `design effect ${decimal(summary.designEffect)}`,
    },
    { label: "Effective sample", value: whole(summary.effectiveSampleSize), note: "by Kish's formula" },
    {
      label: "Respondents",
      value: whole(summary.rows),
      note: excluded > 0 ? `${whole(excluded)} more excluded` : "none excluded",
    },
    {
      label: "Weights",
      value: `${decimal(summary.min / meanWeight)} to ${decimal(summary.max / meanWeight)}`,
      note: `times the mean${isScaled ? ` of ${significant(meanWeight)}` : " weight"}`,
    },
  ];
}
