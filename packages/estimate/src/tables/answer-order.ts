import { looseName } from "@w/core/internal";
import { meansNoAnswer } from "@w/schemes/internal";

const POSITIVE =
  "agree|approve|support|favou?r(?:able)?|satisfied|likely|important|confident|concerned|interested|familiar|useful|happy|positive|good|better|easy|often";
const NEGATIVE =
  "dis(?:agree|approve|satisfied)|opposed?|un(?:favou?rable|satisfied|likely|important|happy)|negative|poor|bad|worse|difficult";

/** How far from the middle of a scale a word puts an answer. Without one it is at 3. */
const STRENGTHS: readonly (readonly [RegExp, number])[] = [
  [/\b(extremely|completely)\b/, 5],
  [/\b(strongly|very|much)\b/, 4],
  [/\b(somewhat|fairly|quite|moderately|mostly|tend to)\b/, 2],
  [/\b(slightly|a little)\b/, 1],
];

/** The answers whose place needs no working out. */
const PLACES: readonly (readonly [RegExp, number])[] = [
  [/^(always|excellent)$/, 6],
  [/^yes$/, 3],
  [/^(neither .+ nor .+|neutral|fair|average|(about )?the same|no change|sometimes|maybe)$/, 0],
  [/^(rarely|seldom|not (very|too|so) \w+)$/, -2],
  [new RegExp(`^(no|not (${POSITIVE}))$`), -3],
  [/^(never|not at all( \w+)?|not \w+ at all)$/, -6],
];

const SIDES = [new RegExp(`^(${POSITIVE})$`), new RegExp(`^(${NEGATIVE})$`)];

/** An answer's place on one of the usual English scales, higher for the more favourable. */
function placeOnScale(answer: string): number | undefined {
  const fixed = PLACES.find(([pattern]) => pattern.test(answer));
  if (fixed) return fixed[1];
  const [word, strength] = STRENGTHS.find(([pattern]) => pattern.test(answer)) ?? ["", 3];
  const side = SIDES.findIndex((pattern) => pattern.test(answer.replace(word, "").trim()));
  return side < 0 ? undefined : side === 0 ? strength : -strength;
}

/** 0 for a proper answer, 1 for "Other" and "None of these", and 2 for "Don't know". */
function groupOf(answer: string): number {
  if (meansNoAnswer(answer) || /^(undecided|unsure|not sure)$/.test(answer)) return 2;
  return Number(/^(others?( ?\(.*)?|something else|none of (these|the above))$/.test(answer));
}

/**
 * The indexes of answers that have no order of their own, as a questionnaire would list them: a scale from its
 * favourable end, and "Other" and "Don't know" last. Answers that are not all on a scale keep their order.
 */
export function questionnaireOrder(levels: readonly string[]): number[] {
  const answers = levels.map((level) => looseName(level));
  const [groups, places] = [answers.map(groupOf), answers.map(placeOnScale)];
  const isScale = places.every((place, k) => place !== undefined || groups[k] > 0);
  return [...levels.keys()].sort(
    (a, b) => groups[a] - groups[b] || (isScale ? (places[b] ?? 0) - (places[a] ?? 0) : 0),
  );
}
