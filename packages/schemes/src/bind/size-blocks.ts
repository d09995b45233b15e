import { type Amounts, option, quote, sum, tabulate } from "@w/core/internal";
import { append } from "../append.js";
import type { Block } from "../binding.js";
import { sharesInWave } from "../shares-in-wave.js";
import type { BindContext } from "./context.js";
import { reportEmpty } from "./empty-levels.js";
import type { Strata } from "./find-strata.js";
import { droppedGroups, emptyWave, keptOutside, unsizedGroups } from "./group-adjustments.js";
import { warnOfLevels } from "./level-warnings.js";

interface Stratum {
  readonly stratum: number;
  /** The index of its group, or the number of groups for none. */
  readonly groupIndex: number;
  readonly people: number;
  readonly base: number;
}

/** A block before it has its targets. */
export interface SizedBlock extends Stratum, Omit<Block, "targets"> {
  /** How messages name it. */
  readonly label: string | null;
}

/** Each member's share of its wave. Groups that have a size and nobody in them are reported. */
function checkedShares(
  context: BindContext,
  strata: Strata,
  wave: string | null,
  members: readonly Stratum[],
): number[] {
  const { groups, variable } = strata;
  const given = members.map(({ groupIndex }) => groups.at(groupIndex)?.share);
  const present = new Set(members.map(({ groupIndex }) => groupIndex));
  const whole = sum(groups.map(({ share = 0 }) => share));
  const empty = groups.flatMap(({ name, share }, g) =>
    name === null || share === 0 || present.has(g) ? [] : { name, share: share && share / whole },
  );
  reportEmpty(context, "group", empty, strata.unmatched, { variable, group: wave });
  context.issues.adjust(droppedGroups(empty), { variable, group: wave });

  if (given.every((size) => size === 0) && (empty.length === 0 || context.options.emptyLevels === "drop")) {
    context.issues.error("empty-group", "Nobody is in a group whose share is above 0.", {
      variable,
      group: wave,
    });
  }
  return sharesInWave(members.map(({ base }, m) => ({ size: given[m], base })));
}

/** Whether the scheme has one set of targets for all rows, with no segments or groups. */
const hasOnlyTargets = ({ groups }: Strata): boolean => groups.length === 1 && groups[0].name === null;

/** Makes a block of each stratum with anyone in it, in order of wave and group, and works out its share. */
export function sizeBlocks(
  context: BindContext,
  strata: Strata,
  baseOfCell: Amounts,
  respondentsOfCell?: Float64Array,
): SizedBlock[] {
  const { issues, selection } = context;
  const people = selection.count(strata);
  const [base] = baseOfCell === selection.people ? [people] : tabulate([strata], baseOfCell);
  const [respondents] = respondentsOfCell ? tabulate([strata], respondentsOfCell) : [people];
  const byWave = new Map<number, Stratum[]>();
  people.forEach((count, stratum) => {
    if (count > 0)
      append(byWave, strata.outer[stratum], {
        stratum,
        groupIndex: strata.inner[stratum],
        people: count,
        base: base[stratum],
      });
  });
  const [allPeople, allBase] = [sum(people), sum(base)];
  if (allBase === Infinity)
    issues.error("invalid-base-weight", "The base weights are too large to add up. Scale them down.");
  strata.waves.forEach((wave, w) => {
    if (wave === null || byWave.has(w)) return;
    const details = `Every row of ${quote(wave)} has a missing answer, or one with no target, so none of them is raked.`;
    issues.warn("empty-wave", details, { variable: context.options.by });
    issues.adjust([emptyWave(wave)], { variable: context.options.by });
  });
  if (!hasOnlyTargets(strata)) issues.adjust(unsizedGroups(strata), { variable: strata.variable });

  const blocks: SizedBlock[] = [];
  [...byWave]
    .sort(([a], [b]) => a - b)
    .forEach(([w, members], waveIndex) => {
      const wave = strata.waves.at(w);
      members.sort((a, b) => a.groupIndex - b.groupIndex);
      const isWhole =
        wave === undefined || (members.length === 1 && hasOnlyTargets(strata) && members[0].base > 0);
      const shares = isWhole ? [1] : checkedShares(context, strata, wave, members);
      const waveShare = sum(members.map((each) => each.base)) / allBase;
      const levels = members.map(({ groupIndex }) => strata.groups.at(groupIndex)?.name ?? null);
      if (!hasOnlyTargets(strata)) {
        const sizes = {
          levels,
          shares: Float64Array.from(shares),
          counts: Float64Array.from(members, ({ stratum }) => respondents[stratum]),
        };
        warnOfLevels(sizes, waveShare * allPeople, issues, { variable: strata.variable, group: wave });
      }

      members.forEach((member, m) => {
        const label = [levels[m], wave].filter((part) => typeof part === "string").join(", ") || null;
        if (member.base === 0 && strata.groups.at(member.groupIndex)?.share !== 0) {
          const details = `Every base weight here is 0, so there is nothing to scale. Correct them, or leave the rows out with ${option("where")}.`;
          issues.error("invalid-base-weight", details, { group: label });
        }
        if (wave === undefined)
          issues.adjust([keptOutside(member.people, waveShare)], { variable: context.options.by });
        else if (member.groupIndex === strata.groups.length)
          issues.adjust([keptOutside(member.people, shares[m])], { variable: strata.variable, group: wave });
        blocks.push({
          stratum: member.stratum,
          groupIndex: member.groupIndex,
          people: member.people,
          base: member.base,
          wave: wave ?? null,
          group: levels[m],
          waveIndex,
          size: strata.groups.at(member.groupIndex)?.share,
          share: waveShare * shares[m],
          label,
        });
      });
    });
  return blocks;
}
