import type { Plan } from "./plan.js";

/** How many people a plan's units hold, and their base weight. A replicate has its own totals on the same plan. */
export interface PlanTotals {
  /** The people that each row stands for; `undefined` for one each. */
  readonly rowPeople: Float64Array | undefined;
  /** The people in each unit who can have weight, which leaves out those whose base weight is 0. */
  readonly people: Float64Array;
  /** The sum of each unit's base weights. */
  readonly base: Float64Array;
  /** The weight that each block is to have, where the mean weight is 1. */
  readonly blockTotals: Float64Array;
}

function unitSums(
  { units, binding, parts: { length: partCount } }: Plan,
  rowPeople: Float64Array | undefined,
): Pick<PlanTotals, "people" | "base"> {
  const { ofRow, rowBase, parts, size } = units;
  const people = new Float64Array(size);
  const base = rowBase ? new Float64Array(size) : people;
  for (let row = 0; row < binding.rows; row++) {
    const unit = ofRow ? ofRow[row] : row;
    const count = rowPeople ? rowPeople[row] : 1;
    if (!rowBase || parts[unit] >= partCount) people[unit] += count;
    else if (rowBase[row] > 0) {
      people[unit] += count;
      base[unit] += count * rowBase[row];
    }
  }
  return { people, base };
}

/**
 * The totals of the table itself or, given how many times each row is drawn, of a replicate. A row drawn
 * m times weighs m times what one person does, so its bounds are m times theirs; the total stays fixed.
 */
export function planTotals(plan: Plan, draws?: Float64Array): PlanTotals {
  const { binding, units, unweightedPart, blockCounts } = plan;
  const rowPeople = draws ?? binding.frequencies;
  const isCounted = !draws && !units.rowBase && !binding.households;
  const sums = isCounted ? { people: binding.counts, base: binding.counts } : unitSums(plan, rowPeople);
  let unweighted = blockCounts[binding.unweightedBlock];
  if (draws)
    unweighted = sums.people.reduce(
      (sum, count, unit) => (units.parts[unit] === unweightedPart ? sum + count : sum),
      0,
    );
  const blockTotals = Float64Array.from(binding.blocks, ({ share }) => share * (plan.people - unweighted));
  return { rowPeople, ...sums, blockTotals };
}
