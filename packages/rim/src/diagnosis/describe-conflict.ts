import { roundedBound } from "@w/calibrate/internal";
import { countOf, figure, listOf, percent, printable } from "@w/core/internal";
import type { PlanTotals } from "../plan/plan-totals.js";
import type { WeightRange } from "../plan/part-problem.js";
import type { PartLevel, PartVariable, Plan } from "../plan/plan.js";
import { distinct, levelText, placeOf } from "../wording.js";
import { type Conflict, type PartTarget, isVariable } from "./conflict.js";
import { levelNeeds } from "./level-needs.js";

const MOST_LEVELS = 4;

/** A level by name, with its block where the part has several. */
function levelOf({ binding }: Plan, { part }: Conflict, { name, block }: PartLevel): string {
  const place = placeOf(binding.blocks[block]);
  if (name === undefined)
    return binding.blocks.length === 1 && place === null ? "the sample" : levelText(place);
  return part.blocks.length > 1 && place !== null
    ? `${levelText(name)} in ${levelText(place)}`
    : levelText(name);
}

function boundsText([low, high]: WeightRange): string {
  if (low > 0) return high < Infinity ? ` with weights from ${low} to ${high}` : ` with a floor of ${low}`;
  return high < Infinity ? ` with a cap of ${high}` : "";
}

/** Levels that on their own need a mean weight beyond a bound, the worst first. */
function levelsBeyondBounds(
  plan: Plan,
  totals: PlanTotals,
  conflict: Conflict,
  variable: PartVariable,
): string[] {
  const {
    part,
    range: [low, high],
  } = conflict;
  const beyond = levelNeeds(part, totals, [variable])
    .map((need, k) => ({ name: levelOf(plan, conflict, variable.levels[k]), need }))
    .filter(({ need }) => need > high || need < low || need === Infinity)
    .sort((a, b) => Math.max(b.need / high, low / b.need) - Math.max(a.need / high, low / a.need));
  const sentences = beyond.slice(0, MOST_LEVELS).map(({ name, need }) => {
    const subject = name.replace(/^the/, "The");
    if (need === Infinity) return `${subject} has a target, but nobody in it can have weight.`;
    return need > high
      ? `${subject} needs weights of at least ${roundedBound(need, "up")}; the cap is ${high}.`
      : `${subject} needs weights of at most ${roundedBound(need, "down")}; the floor is ${low}.`;
  });
  return beyond.length > MOST_LEVELS
    ? [
        ...sentences,
        `${countOf(beyond.length - MOST_LEVELS, "more level is", "more levels are")} beyond the bounds too.`,
      ]
    : sentences;
}

function subjectOf(plan: Plan, conflict: Conflict, target: PartTarget): string {
  if ("mean" in target) return `the mean of ${printable(target.mean.name)}`;
  return `${printable(target.variable.name)} ${levelOf(plan, conflict, target.variable.levels[target.level])}`;
}

/** What the last target can be, once the others are met. */
function reachText(plan: Plan, conflict: Conflict): string {
  const { targets } = conflict;
  const reach = conflict.reach();
  const stated = targets.map((target) => {
    const value =
      "mean" in target
        ? figure(target.mean.target, 15)
        : percent(target.variable.levels[target.level].share, 4);
    return `${subjectOf(plan, conflict, target)} at ${value}`;
  });
  if (!reach) return `No weights put ${listOf(stated, 12)}.`;
  const last = targets[targets.length - 1];
  const [wanted, scale, unit] =
    "mean" in last ? [last.mean.target, 1, ""] : [last.variable.levels[last.level].share, 100, "%"];
  const [least, most] = reach.map((end) => distinct(scale * end, scale * wanted));
  const goal = "mean" in last ? figure(wanted, 15) : (wanted < reach[0] ? least : most)[1];
  const span =
    least[0] === most[0]
      ? `can only be ${least[0]}${unit}`
      : `can only reach from ${least[0]}${unit} to ${most[0]}${unit}`;
  const given = targets.length > 1 ? `With ${listOf(stated.slice(0, -1), 12)},` : "In this sample,";
  return `${given} ${subjectOf(plan, conflict, last)} ${span}; its target is ${goal}${unit}.`;
}

/** A sentence, with a space before it, on why the shares in a conflict are less than the targets as given; or nothing. */
function keptNote({ targets }: Conflict): string {
  const isScaled = (target: PartTarget): boolean =>
    "variable" in target &&
    target.variable.levels.some(
      ({ name, block }) => name === null && block === target.variable.levels[target.level].block,
    );
  return targets.some(isScaled) ? " These shares are of everybody, with those whose answer is missing." : "";
}

/** A conflict in words: the variables, then the levels with their numbers. */
export function describeConflict(plan: Plan, totals: PlanTotals, conflict: Conflict): string {
  const { terms, range } = conflict;
  const [first] = terms;
  const direct =
    terms.length === 1 && isVariable(first) ? levelsBeyondBounds(plan, totals, conflict, first) : [];
  if (direct.length > 0) return direct.join(" ");
  const names = listOf([...new Set(terms.map(({ name }) => printable(name)))], Infinity);
  const opening =
    terms.length > 1
      ? `The targets for ${names} cannot be met together`
      : `The ${isVariable(first) ? "targets" : "target"} cannot be met`;
  const households = conflict.part.pooling ? " by whole households" : "";
  return `${opening}${households}${boundsText(range)}. ${reachText(plan, conflict)}${keptNote(conflict)}`;
}
