import { countOf, fixedPercent } from "@w/core/internal";
import type { Verdict } from "@w/rim";
import type { CapCurve } from "../findings/cap-curve.js";
import { type Distribution, NEAR_ZERO } from "../findings/distribution.js";
import { significant } from "./figures.js";

function boundSentence(name: string, bound: number | null, count: number): string {
  if (bound === null) return "";
  return ` The ${name} of ${significant(bound)} holds ${count === 0 ? "nobody" : countOf(count, "respondent")}.`;
}

/** A sentence on `ratioBounds`, or nothing. */
export function ratioSentence({ ratioBounds }: Pick<Distribution, "ratioBounds">): string {
  if (!ratioBounds) return "";
  const [low, high] = ratioBounds.map((bound) => significant(bound));
  const range = ratioBounds[1] === Infinity ? `to at least ${low}` : `between ${low} and ${high}`;
  return `During raking, each weight was held ${range} times the weight that it started from, both being scaled to one total.`;
}

export function weightsCaption({
  floor,
  cap,
  ratioBounds,
  atFloor,
  atCap,
  nearZero,
  average,
}: Distribution): string {
  const bounds =
    boundSentence("floor", floor, atFloor) +
    boundSentence("cap", cap, atCap) +
    (ratioBounds ? ` ${ratioSentence({ ratioBounds })}` : "");
  const unseen = nearZero > 0 ? ` Not shown: ${countOf(nearZero, "weight")} below ${NEAR_ZERO}.` : "";
  const scale =
    average === 1
      ? "A respondent with a weight of 2 counts twice as much as the average one."
      : `Rows with a base weight of 0 are left out here but count in the mean, so the average respondent has a weight of ${significant(average, 3)}.`;
  return `${scale}${bounds || " No bounds were set."}${unseen}`;
}

/** A reminder, where it is needed, that the tables of margins do not show the targets as they were given. */
export function targetsCaption({ caveats }: Verdict): string | undefined {
  return caveats.some(({ kind }) =>
    ["not-weighted", "dropped", "rescaled", "kept", "merged", "left-out", "imputed"].includes(kind),
  )
    ? "These are the targets that the weights were fitted to, after the changes listed under the headline."
    : undefined;
}

export function capCaption({ caps, gaveUp, hasSteps }: CapCurve): string {
  if (gaveUp) return "The search for the lowest cap ran out of iterations.";
  if (caps.length === 0)
    return "Even with no cap, and the floor as it is, the targets cannot be met. So there are no caps to compare.";
  const [lowest, none] = [caps[0], caps[caps.length - 1]].map(({ efficiency }) =>
    fixedPercent(efficiency / 100),
  );
  const undoes = hasSteps
    ? " A cap keeps any targets met, but undoes some of what the earlier steps did."
    : "";
  return `The lowest cap that works is ${significant(caps[0].cap)}, where efficiency is ${lowest}. With no cap it is ${none}.${undoes}`;
}
