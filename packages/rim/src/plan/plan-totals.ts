import type { Amounts } from "@w/core/internal";
import type { PartVariable, Plan, Units } from "./plan.js";
import { blockShares, levelShares, sampleBases } from "./sample-shares.js";

/** How many people a plan's units hold, and their base weight. A replicate has its own totals on the same plan. */
export interface PlanTotals {
  /** Each row's unit and base weight: the table's own, or those that a replicate was given as. */
  readonly rows: Pick<Units, "ofRow" | "rowBase">;
  /** The people that each row stands for; `undefined` for one each. */
  readonly rowPeople: Float64Array | undefined;
  /** The people in each unit who can have weight, which leaves out those whose base weight is 0. */
  readonly people: Amounts;
  /** The sum of each unit's base weights. */
  readonly base: Amounts;
  /** The weight that each block is to have, where the mean weight is 1. */
  readonly blockTotals: Float64Array;
  /** A replicate's own targets, as shares by level, for the variables that keep missing answers. */
  readonly levelShares?: ReadonlyMap<PartVariable, readonly number[]>;
}

/** A replicate of a plan's table: any rows that fall into its units, and the people that each stands for. */
interface ReplicateRows extends Pick<PlanTotals, "rows"> {
  readonly people: Float64Array;
}

function unitSums(
  { units, binding, parts: { length: partCount } }: Plan,
  { ofRow, rowBase }: PlanTotals["rows"],
  rowPeople: Float64Array | undefined,
): { people: Float64Array; base: Float64Array } {
  const { parts, size } = units;
  const rowCount = rowPeople?.length ?? binding.rows;
  const people = new Float64Array(size);
  const base = rowBase ? new Float64Array(size) : people;
  for (let row = 0; row < rowCount; row++) {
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

/** The totals of the table itself. */
function tableTotals(plan: Plan): PlanTotals {
  const { binding, units, blockCounts } = plan;
  const { counts, frequencies, households } = binding;
  const sums =
    units.rowBase || households ? unitSums(plan, units, frequencies) : { people: counts, base: counts };
  const raked = plan.people - blockCounts[binding.unweightedBlock];
  const blockTotals = new Float64Array(binding.blocks.map(({ share }) => share * raked));
  return { rows: units, rowPeople: frequencies, people: sums.people, base: sums.base, blockTotals };
}

/**
 * The totals of the table or of a replicate. A row that stands for m people weighs m times what one does,
 * so its bounds are m times theirs. The whole stays fixed, and shares that come from the sample are taken afresh.
 */
export function planTotals(plan: Plan, replicate?: ReplicateRows): PlanTotals {
  if (!replicate) return tableTotals(plan);
  const { binding, units, unweightedPart } = plan;
  const { rows, people: rowPeople } = replicate;
  const sums = unitSums(plan, rows, rowPeople);
  const raked = sums.people.reduce(
    (rest, count, unit) => (units.parts[unit] === unweightedPart ? rest - count : rest),
    plan.people,
  );
  const bases = sampleBases(plan, sums.base);
  const shares = bases ? blockShares(plan, bases) : binding.blocks.map(({ share }) => share);
  const blockTotals = Float64Array.from(shares, (share) => share * raked);
  return { rows, rowPeople, ...sums, blockTotals, levelShares: bases && levelShares(bases) };
}
