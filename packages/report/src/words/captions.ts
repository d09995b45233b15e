import { countOf } from "@w/core/internal";
import type { CapCurve } from "../findings/cap-curve.js";
import { type Distribution, NEAR_ZERO } from "../findings/distribution.js";
import { percent, significant } from "./figures.js";

function boundSentence(name: string, bound: number | null, count: number): string {
  if (bound === null) return "";
  return ` The ${name} of ${significant(bound)} holds ${count === 0 ? "nobody" : countOf(count, "respondent")}.`;
}

export function weightsCaption({ floor, cap, atFloor, atCap, nearZero }: Distribution): string {
  const bounds = boundSentence("floor", floor, atFloor) + boundSentence("cap", cap, atCap);
  const unseen = nearZero > 0 ? ` Not shown: ${countOf(nearZero, "weight")} below ${NEAR_ZERO}.` : "";
  return `A respondent with a weight of 2 counts twice as much as the average one.${bounds || " No bounds were set."}${unseen}`;
}

export function capCaption({ caps, gaveUp }: CapCurve): string {
  if (gaveUp) return "The search for the lowest cap ran out of iterations.";
  if (caps.length === 0)
    return "Even with no cap, and the floor as it is, the targets cannot be met. So there are no caps to compare.";
  const [lowest, none] = [caps[0], caps[caps.length - 1]].map(({ efficiency }) => percent(efficiency / 100));
  return `The lowest cap that meets the targets is ${significant(caps[0].cap)}, where efficiency is ${lowest}. With no cap it is ${none}.`;
}
