import { type Amounts, type Codes, recode, sum, tabulate } from "@w/core/internal";
import type { BoundTargets, BoundVariable } from "../binding.js";
import { droppedChoice, reportEmptyChoice } from "../multi/empty-choice.js";
import { STRAY, UNASKED } from "./assign-levels.js";
import type { BindContext } from "./context.js";
import { reportEmpty } from "./empty-levels.js";
import { levelAdjustments } from "./level-adjustments.js";
import { warnOfLevels } from "./level-warnings.js";
import type { SizedBlock } from "./size-blocks.js";
import type { GroupTargets, CountedVariable } from "./count-variables.js";

/** The blocks, and what binding a variable needs to know of them. */
export interface Frame {
  readonly blocks: readonly SizedBlock[];
  /** Each stratum's block, or -1. */
  readonly blockOfStratum: Int32Array;
  readonly baseOfCell: Amounts;
  /** The people in each cell whose base weight is above 0, if that is not all of them. */
  readonly respondents: Float64Array | undefined;
  /** The people in all blocks. */
  readonly people: number;
}

/**
 * A variable's counts within one block. The last of `counts` is of the people whose answer is missing or has no
 * target.
 */
interface Counted {
  readonly targets: GroupTargets;
  readonly counts: Float64Array;
  strayBase: number;
}

function countBlocks(
  frame: Frame,
  { slots, levels, people, byGroup }: CountedVariable,
): (Counted | undefined)[] {
  const counted = frame.blocks.map(({ groupIndex }) => {
    const targets = byGroup.at(groupIndex);
    return targets && { targets, counts: new Float64Array(targets.amounts.length + 1), strayBase: 0 };
  });
  let base: Float64Array | undefined;
  for (let slot = 0; slot < slots.size; slot++) {
    const block =
      people[slot] > 0 && levels[slot] !== UNASKED && counted[frame.blockOfStratum[slots.outer[slot]]];
    if (!block) continue;
    block.counts[levels[slot] === STRAY ? block.counts.length - 1 : levels[slot]] += people[slot];
    if (levels[slot] === STRAY) block.strayBase += (base ??= tabulate([slots], frame.baseOfCell)[0])[slot];
  }
  return counted;
}

/** Drops empty levels, adds the kept one and scales the rest. `indexOf` takes an index of `counts` to its new one. */
function settle(
  context: BindContext,
  frame: Frame,
  countedVariable: CountedVariable,
  block: SizedBlock,
  counted: Counted,
  respondents: Float64Array | undefined,
): { bound: BoundTargets; indexOf: Int32Array } {
  const { counts, strayBase, targets } = counted;
  const { amounts, match } = targets;
  const place = { variable: countedVariable.variable.name, group: block.label };
  const whole = sum(amounts);
  const kept: number[] = [];
  const empty: number[] = [];
  amounts.forEach((amount, k) => (amount > 0 && counts[k] === 0 ? empty : kept).push(k));
  const described = empty.map((k) => ({ name: match.shown[k], share: amounts[k] / whole }));
  const { choice } = countedVariable;
  if (empty.length > 0 && countedVariable.isAnswered && !countedVariable.ofMean) {
    if (choice) reportEmptyChoice(context, choice.of, described, match.shown[0], place);
    else reportEmpty(context, "level", described, countedVariable.unmatched, place);
  }
  const left = sum(kept.map((k) => amounts[k]));
  if (left === 0 && context.options.emptyLevels === "drop" && kept.some((k) => counts[k] > 0)) {
    context.issues.error("empty-level", "Nobody is in a level whose target is above 0.", place);
  }

  const strays = amounts.length;
  const strayShare =
    left === 0 ? 1 : block.base > 0 ? Math.min(1, strayBase / block.base) : counts[strays] / block.people;
  if (counts[strays] > 0) kept.push(strays);
  const indexOf = new Int32Array(counts.length);
  const bound = {
    levels:
      empty.length === 0 && counts[strays] === 0 ? match.shown : kept.map((k) => match.shown.at(k) ?? null),
    shares: new Float64Array(kept.length),
    counts: new Float64Array(kept.length),
    dropped: described,
  };
  kept.forEach((k, index) => {
    indexOf[k] = index;
    bound.counts[index] = counts[k];
    bound.shares[index] = k === strays ? strayShare : amounts[k] && (amounts[k] / left) * (1 - strayShare);
  });
  // The targets of empty levels pass to the other levels only where those levels are dropped.
  const carried = context.options.emptyLevels === "drop" ? 1 : left / whole;
  const real = respondents ? { ...bound, counts: Float64Array.from(kept, (k) => respondents[k]) } : bound;
  if (!countedVariable.ofMean)
    warnOfLevels(real, block.share * frame.people * carried, context.issues, place, choice !== undefined);
  const adjustments = choice
    ? [
        ...droppedChoice(described, match.shown[0]),
        ...(choice.index > 0 ? [] : levelAdjustments(bound, [], false)),
      ]
    : levelAdjustments(bound, described, countedVariable.ofMean);
  if (block.share > 0) context.issues.adjust(adjustments, place);
  return { bound, indexOf };
}

/**
 * Each cell's level, by way of `map` from its slot; 0 for a cell that is not raked. Where nothing changes, no
 * copy is made.
 */
function codesOfCells(
  { slots, people }: CountedVariable,
  map: Int32Array,
  fates: Uint8Array | undefined,
): Codes {
  if (!fates && map.every((level, slot) => level === slot || people[slot] === 0)) return slots.codes;
  const codes = recode(slots.codes, map, map.reduce((most, level) => Math.max(most, level), 0) + 1);
  if (fates) for (let cell = 0; cell < codes.length; cell++) codes[cell] *= Number(fates[cell] === 0);
  return codes;
}

/** Turns a variable's counts into each block's targets and each cell's level. */
export function bindVariable(
  context: BindContext,
  frame: Frame,
  countedVariable: CountedVariable,
): BoundVariable & { targets: (BoundTargets | undefined)[] } {
  const { name } = countedVariable.variable;
  const real =
    frame.respondents &&
    countBlocks(frame, {
      ...countedVariable,
      people: tabulate([countedVariable.slots], frame.respondents)[0],
    });
  const settled = countBlocks(frame, countedVariable).map(
    (counted, b) =>
      counted && settle(context, frame, countedVariable, frame.blocks[b], counted, real?.[b]?.counts),
  );
  const map = countedVariable.levels.map((level, slot) => {
    const block =
      countedVariable.people[slot] > 0 &&
      level !== UNASKED &&
      settled[frame.blockOfStratum[countedVariable.slots.outer[slot]]];
    return block ? (block.indexOf.at(level) ?? 0) : 0;
  });
  return {
    name,
    isChoice: countedVariable.choice !== undefined,
    codes: codesOfCells(countedVariable, map, context.selection.fates),
    targets: settled.map((each) => each?.bound),
  };
}
