import { sum } from "@w/core/internal";
import type { Binding, Block } from "@w/schemes/internal";
import { variableTitle } from "../words/variables.js";
import { blockName } from "./weighting.js";

/** How far fieldwork has got with one level. */
export interface Quota {
  readonly level: string;
  readonly count: number;
  /** Its share so far, and its target, of those who are in a level. */
  readonly share: number;
  readonly target: number;
  /** Its part of the planned interviews, if there is a plan. */
  readonly planned: number | undefined;
  /** What it lacks of that part. With no plan, how many more of this level alone would bring its share up to the target. */
  readonly needed: number;
  /** Its count over what its target calls for. The lower this is, the more it presses. */
  readonly filled: number;
}

/** The quotas of one variable, in one segment or wave if there are several. */
export interface QuotaList {
  readonly variable: string;
  readonly segment: string | null;
  /** The respondents whose answer is missing or has no target. */
  readonly unplaced: number;
  readonly quotas: readonly Quota[];
}

interface LevelCount {
  readonly name: string | null;
  readonly count: number;
  readonly share: number;
}

type Dropped = readonly { readonly name: string; readonly share: number | undefined }[];

/** A share that is short of its target by less than this has met it. */
const ROUNDING = 1e-9;

/** The targets as they were given. Binding has dropped the empty levels, and left room for missing answers. */
function asGiven(counted: readonly LevelCount[], dropped: Dropped): (LevelCount & { name: string })[] {
  const named = counted.flatMap(({ name, ...rest }) => (name === null ? [] : { name, ...rest }));
  const empty = dropped.map(({ name, share = 0 }) => ({ name, share, count: 0 }));
  const scale = (1 - sum(empty.map(({ share }) => share))) / (sum(named.map(({ share }) => share)) || 1);
  return [...named.map((each) => ({ ...each, share: each.share * scale })), ...empty];
}

function listed(
  counted: readonly LevelCount[],
  dropped: Dropped,
  interviews: number | undefined,
): Pick<QuotaList, "quotas" | "unplaced"> {
  const levels = asGiven(counted, dropped);
  const people = sum(levels.map(({ count }) => count));
  let before = 0;
  const quotas = levels.map(({ name, count, share: target }) => {
    // Rounding the running total makes the quotas add up to the plan.
    const planned =
      interviews === undefined
        ? undefined
        : Math.round((before + target) * interviews) - Math.round(before * interviews);
    before += target;
    const lacking =
      planned === undefined ? ((target - ROUNDING) * people - count) / (1 - target) : planned - count;
    const needed = planned === undefined && target > 0 && count === 0 ? Math.max(1, lacking) : lacking;
    return {
      level: name,
      count,
      share: count / people,
      target,
      planned,
      needed: Number.isFinite(needed) ? Math.max(0, Math.ceil(needed)) : Number(count === 0),
      filled: count && count / (target * (interviews ?? people)),
    };
  });
  return { quotas, unplaced: sum(counted.map(({ count }) => count)) - people };
}

function waveLists(binding: Binding, blocks: readonly Block[], interviews: number | undefined): QuotaList[] {
  const { adjustments, blockCounts, definition, variables } = binding;
  const { wave } = blocks[0];
  const groups = blocks.map((block) => ({
    name: block.group,
    count: blockCounts[binding.blocks.indexOf(block)],
    share: block.share,
  }));
  const dropped = adjustments.flatMap(({ group = null, emptyGroups = [] }) =>
    group === wave ? emptyGroups : [],
  );
  const inWave = interviews && interviews * sum(blocks.map(({ share }) => share));
  const sizes = new Map(asGiven(groups, dropped).map(({ name, share }) => [name, share]));
  const own = blocks.flatMap((block) =>
    block.targets.flatMap((targets, v) => {
      if (!targets || binding.means.some(({ name }) => name === variables[v].name)) return [];
      const counted = targets.levels.map((name, k) => ({
        name,
        count: targets.counts[k],
        share: targets.shares[k],
      }));
      const planned = inWave && inWave * (block.group === null ? 1 : (sizes.get(block.group) ?? 0));
      return {
        variable: variableTitle(definition, variables[v].name),
        segment: block.wave === null && block.group === null ? null : blockName(block),
        ...listed(counted, targets.dropped ?? [], planned),
      };
    }),
  );
  if (blocks.every(({ size }) => size === undefined)) return own;
  const variable = variableTitle(definition, binding.groupVariable);
  return [{ variable, segment: wave, ...listed(groups, dropped, inWave) }, ...own];
}

/**
 * Who has been interviewed so far, against the targets. It needs no weights, so it serves while some levels are still
 * empty: bind with `emptyLevels: "drop"`.
 * @param interviews How many are planned in all. Waves, and segments with no size, share them as they do the sample.
 */
export function quotasOf(binding: Binding, interviews?: number): QuotaList[] {
  const waves = new Set(binding.blocks.map(({ waveIndex }) => waveIndex));
  return [...waves].flatMap((wave) =>
    waveLists(
      binding,
      binding.blocks.filter(({ waveIndex }) => waveIndex === wave),
      interviews,
    ),
  );
}
