import { type Amounts, countOf, listOf, option, quote, sum, tabulate } from "@w/core/internal";
import { append } from "../append.js";
import type { CountedVariable } from "../bind/count-variables.js";
import type { MatchedTable } from "../bind/match-table.js";
import type { PooledLevels } from "../binding.js";
import type { IssueList } from "../issue-list.js";
import { levelDistance } from "./level-distance.js";

/** The respondents in each level that has a target above 0, within one segment and wave. */
type LevelCounts = Map<string, number>;

/** The respondents in each cell. Those with a base weight of 0 cannot carry a target, and do not count. */
function respondentsByCell({ context: { selection }, baseColumn }: MatchedTable): Amounts {
  const bases = baseColumn?.values;
  return bases?.includes(0) ? selection.respondents(bases) : selection.people;
}

function countLevels(matched: MatchedTable, counted: CountedVariable, byCell: Amounts): LevelCounts[] {
  const { slots, levels, byGroup } = counted;
  const blocks = new Map<number, LevelCounts>();
  tabulate([slots], byCell)[0].forEach((people, slot) => {
    const stratum = slots.outer[slot];
    const targets = byGroup[matched.strata.inner[stratum]];
    if (!targets || people === 0 || levels[slot] < 0) return;
    const { shown } = targets.match;
    const counts =
      blocks.get(stratum) ?? new Map(shown.filter((_, k) => targets.amounts[k] > 0).map((name) => [name, 0]));
    blocks.set(stratum, counts);
    const count = counts.get(shown[levels[slot]]);
    if (count !== undefined) counts.set(shown[levels[slot]], count + people);
  });
  return [...blocks.values()];
}

/** Pools the thinnest level with its nearest, or of several that are as near the smallest, until none is too thin. */
function poolsOf({ variable }: CountedVariable, blocks: readonly LevelCounts[], fewest: number): string[][] {
  const names = [...new Set(blocks.flatMap((counts) => [...counts.keys()]))];
  const distance = levelDistance(variable, names);
  // Each pool goes by the name of one of its members.
  const members = new Map(names.map((name) => [name, [name]]));
  const poolOf = new Map(names.map((name) => [name, name]));
  for (;;) {
    let thinnest: { name: string; count: number; counts: LevelCounts } | undefined;
    for (const counts of blocks) {
      for (const [name, count] of counts)
        if (count < (thinnest?.count ?? fewest)) thinnest = { name, count, counts };
    }
    if (!thinnest) break;
    const { name: thin, counts: beside } = thinnest;
    const own = members.get(thin) ?? [];
    let partner = { name: thin, apart: Infinity, count: Infinity };
    for (const [name, count] of beside) {
      if (name === thin) continue;
      let apart = Infinity;
      for (const other of members.get(name) ?? [])
        for (const each of own) apart = Math.min(apart, distance(each, other));
      if (apart < partner.apart || (apart === partner.apart && count < partner.count))
        partner = { name, apart, count };
    }
    for (const each of own) {
      append(members, partner.name, each);
      poolOf.set(each, partner.name);
    }
    for (const counts of blocks) {
      const count = counts.get(thin);
      if (count !== undefined) counts.set(partner.name, (counts.get(partner.name) ?? 0) + count);
      counts.delete(thin);
    }
  }
  const pools = new Map<string | undefined, string[]>();
  for (const name of names) append(pools, poolOf.get(name), name);
  return [...pools.values()];
}

/**
 * The levels to pool so that each has at least `fewest` respondents in every segment and wave. A merge applies to
 * all of them alike, so one that is too small as a whole has no say.
 */
export function thinLevelPools(matched: MatchedTable, fewest: number, issues: IssueList): PooledLevels[] {
  const byCell = respondentsByCell(matched);
  const threshold = option("mergeBelow", fewest);
  return matched.countedVariables.flatMap((counted) => {
    const variable = counted.variable.name;
    if (counted.ofMean) return [];
    const warn = (details: string): void => {
      issues.warn("thin-level", details, { variable });
    };
    const all = countLevels(matched, counted, byCell);
    if (counted.choice) {
      const thin = new Set(
        all.flatMap((counts) => [...counts].flatMap(([name, n]) => (n < fewest ? name : []))),
      );
      if (thin.size > 0)
        warn(
          `${threshold} does not pool ${listOf([...thin].map(quote))}: one person may tick several choices, so their targets cannot be added.`,
        );
      return [];
    }
    const blocks = all.filter((counts) => sum([...counts.values()]) >= fewest);
    if (blocks.length < all.length) {
      const where =
        all.length > 1
          ? ` in ${countOf(all.length - blocks.length, "segment or wave", "segments or waves")}`
          : "";
      warn(`Too few answered${where} for any pooling to reach ${threshold}. Lower it.`);
    }
    const pools = poolsOf(counted, blocks, fewest);
    if (pools.length === 1 && (pools[0].length > 1 || counted.variable.merged))
      warn(
        `All the levels are pooled into one, so the sample is not weighted on this variable. To keep some apart, lower ${option("mergeBelow")}.`,
      );
    return pools
      .filter(({ length }) => length > 1)
      .map((levels) => ({ variable, level: levels.join(" + "), levels }));
  });
}
