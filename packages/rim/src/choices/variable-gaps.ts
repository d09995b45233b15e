import { tabulate } from "@w/core/internal";
import { select } from "../plan/part-terms.js";
import type { PartLevel, Plan, VariableGap } from "../plan/plan.js";

/** The differences within each block, among the rows that have an answer. */
function differencesByBlock(levels: readonly PartLevel[], sums: Float64Array): number[][] {
  const blocks = new Map<number, { members: number[]; weight: number; share: number }>();
  levels.forEach(({ block, name, share }, k) => {
    if (typeof name !== "string") return;
    const whole = blocks.get(block) ?? { members: [], weight: 0, share: 0 };
    whole.members.push(k);
    whole.weight += sums[k];
    whole.share += share;
    blocks.set(block, whole);
  });
  return Array.from(blocks.values(), ({ members, weight, share }) =>
    weight > 0 && share > 0 ? members.map((k) => Math.abs(sums[k] / weight - levels[k].share / share)) : [],
  );
}

/** The gap of each of a plan's variables under any weights for its rows. A question with several answers has its worst choice's. */
export function variableGaps({ binding, parts }: Plan, weights: Float64Array): Map<string, VariableGap> {
  const { cells, frequencies } = binding;
  const byRow = frequencies ? weights.map((weight, row) => weight * frequencies[row]) : weights;
  const byCell = cells.ofRow ? tabulate([{ codes: cells.ofRow, size: cells.size }], byRow)[0] : byRow;
  const gaps = new Map<string, VariableGap>();
  for (const part of parts) {
    tabulate(part.variables, select(byCell, part.cells)).forEach((sums, v) => {
      const { name: variable, levels } = part.variables[v];
      let { gap, maxGap } = gaps.get(variable) ?? { gap: 0, maxGap: 0 };
      for (const differences of differencesByBlock(levels, sums)) {
        gap = Math.max(
          gap,
          differences.reduce((sum, each) => sum + each, 0),
        );
        maxGap = differences.reduce((most, each) => Math.max(most, each), maxGap);
      }
      gaps.set(variable, { variable, gap, maxGap });
    });
  }
  return gaps;
}
