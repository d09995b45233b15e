import { dot } from "@w/calibrate/internal";
import { tabulate } from "@w/core/internal";
import { select } from "../plan/part-terms.js";
import type { PartMean, Plan } from "../plan/plan.js";
import type { Margin } from "../rake-result.js";

/** A margin with its gap: weighted less target, for a mean in standard deviations. */
export interface Measured {
  readonly margin: Margin;
  readonly gap: number;
  /** The weight of the rows that the margin counts. */
  readonly weight: number;
}

function share(margin: Margin, weight: number): Measured {
  return { margin, gap: margin.weighted - margin.target, weight };
}

function ratio(part: number, whole: number, otherwise = 0): number {
  return whole === 0 ? otherwise : part / whole;
}

function mean(wave: string | null, of: PartMean, counts: Float64Array, weights: Float64Array): Measured {
  const { name, target, spread, deviations, answered, count } = of;
  const weight = dot(answered, weights);
  const gap = ratio(dot(deviations, weights), weight);
  const unweighted = target + (spread * dot(deviations, counts)) / count;
  const weighted = target + spread * gap;
  return {
    margin: {
      wave,
      group: null,
      variable: name,
      level: null,
      kind: "mean",
      count,
      unweighted,
      target,
      weighted,
    },
    gap,
    weight,
  };
}

interface Size {
  count: number;
  target: number;
  weight: number;
}

const add = (a: Size, b: Size): Size => ({
  count: a.count + b.count,
  target: a.target + b.target,
  weight: a.weight + b.weight,
});

function sizeWithin(whole: Size, part: Size, names: Pick<Margin, "wave" | "variable" | "level">): Measured {
  const shares = {
    unweighted: ratio(part.count, whole.count),
    target: ratio(part.target, whole.target),
    weighted: ratio(part.weight, whole.weight),
  };
  return share({ ...names, group: null, count: part.count, ...shares, kind: "share" }, part.weight);
}

/** The shares of the waves, and of the groups within each wave. */
function sizeMargins(
  { binding, blockCounts }: Plan,
  blockWeights: Float64Array,
): { waves: Measured[]; groups: Measured[][] } {
  const { blocks, groupVariable, options } = binding;
  const sizes = blocks.map(({ share: target }, b) => ({
    count: blockCounts[b],
    target,
    weight: blockWeights[b],
  }));
  const byWave: number[][] = [];
  blocks.forEach(({ waveIndex }, b) => (byWave[waveIndex] ??= []).push(b));
  const all = sizes.reduce(add);
  const waves: Measured[] = [];
  const groups = byWave.map((members) => {
    const { wave } = blocks[members[0]];
    const whole = members.map((b) => sizes[b]).reduce(add);
    if (options.by !== undefined)
      waves.push(sizeWithin(all, whole, { wave: null, variable: options.by, level: wave }));
    if (members.every((b) => blocks[b].group === null)) return [];
    return members.map((b) =>
      sizeWithin(whole, sizes[b], { wave, variable: groupVariable, level: blocks[b].group }),
    );
  });
  return { waves, groups };
}

/**
 * Every margin, measured afresh from the final weight of each cell: the waves' shares, and then for
 * each wave its groups' shares, each group's variables, and its means.
 */
export function measureMargins(plan: Plan, cellWeights: Float64Array): Measured[] {
  const { binding, blockCounts, parts } = plan;
  const { blocks } = binding;
  const blockWeights = new Float64Array(blocks.length);
  const ofBlock = blocks.map((): Measured[] => []);
  const questions = new Set(binding.variables.filter(({ isChoice }) => isChoice).map(({ name }) => name));
  const ofWave = blocks.map((): Measured[] => []);
  for (const part of parts) {
    const weights = select(cellWeights, part.cells);
    const [sizes, ...sums] = tabulate([part.sizes, ...part.variables], weights);
    part.blocks.forEach((block, k) => (blockWeights[block] = sizes[k]));
    part.variables.forEach(({ name: variable, levels }, v) => {
      levels.forEach(({ block, name: level, share: target, count }, k) => {
        // A block that is to have no weight has no shares.
        if (level === undefined || blocks[block].share === 0) return;
        const { wave, group } = blocks[block];
        // The choices of a question have the same missing answers, which are listed once, after the last.
        if (level === null && questions.has(variable))
          ofBlock[block] = ofBlock[block].filter(
            ({ margin }) => margin.variable !== variable || margin.level !== null,
          );
        const unweighted = ratio(count, blockCounts[block]);
        const weighted = ratio(sums[v][k], blockWeights[block]);
        ofBlock[block].push(
          share(
            { wave, group, variable, level, count, unweighted, target, weighted, kind: "share" },
            sums[v][k],
          ),
        );
      });
    });
    for (const each of part.means) {
      const { wave, waveIndex } = blocks[each.blocks[0]];
      ofWave[waveIndex].push(mean(wave, each, select(binding.counts, part.cells), weights));
    }
  }
  if (binding.options.by === undefined && blocks.length === 1 && blocks[0].group === null)
    return ofBlock[0].concat(ofWave[0]);
  const { waves, groups } = sizeMargins(plan, blockWeights);
  const variables = groups.map((): Measured[][] => []);
  blocks.forEach(({ waveIndex }, b) => variables[waveIndex].push(ofBlock[b]));
  return [waves, ...groups.flatMap((sizes, wave) => [sizes, ...variables[wave], ofWave[wave]])].flat();
}
