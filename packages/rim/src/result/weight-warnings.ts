import type { Issue } from "@w/core";
import {
  type Amounts,
  EXAMPLE_ROWS,
  arrayOf,
  type Codes,
  allocateCodes,
  countOf,
  issue,
  kernel,
  listOf,
  option,
  printable,
} from "@w/core/internal";
import type { PartOutcome } from "../part-outcome.js";
import { select } from "../plan/part-terms.js";
import { indexesOf, partition } from "../plan/partition.js";
import type { Part, PartVariable, Plan } from "../plan/plan.js";
import { levelText, placeOf } from "../wording.js";

const MOST_DESCRIPTIONS = 4;
/** A factor this small is zero but for the rounding in an iteration that approaches it. */
const VANISHED = 1e-12;

/**
 * Whether a unit kept a positive weight or lost it. One that never could have weight is exempt, and is ignored
 * in describing who lost theirs.
 */
const [KEPT, LOST, EXEMPT] = [0, 1, 2];

/** Whether two cells have the same answers to some variables. */
function agree(variables: readonly PartVariable[], cell: number, other: number): boolean {
  for (const { codes } of variables) if (codes[other] !== codes[cell]) return false;
  return true;
}

/** For each kept cell, how many variables there are up to the last in which it differs from `cell`. Others have more than any. */
function lastDifferences(variables: readonly PartVariable[], fates: Uint8Array, cell: number): Codes {
  const places = allocateCodes(fates.length, variables.length + 2).fill(variables.length + 1);
  for (let other = 0; other < fates.length; other++) {
    if (fates[other] !== KEPT) continue;
    let v = variables.length;
    while (v > 0 && variables[v - 1].codes[other] === variables[v - 1].codes[cell]) v--;
    places[other] = v;
  }
  return places;
}

/**
 * Variables that pick out lost cells, with none to spare: every cell with the same answers to them as `cell` is lost
 * too. `undefined` if there are no such variables.
 */
function telling({ variables }: Part, fates: Uint8Array, cell: number): readonly PartVariable[] | undefined {
  const kept = partition(lastDifferences(variables, fates, cell), variables.length + 1);
  if (indexesOf(kept, 0).length > 0) return undefined;
  const needed: PartVariable[] = [];
  // A variable is needed if it is the last chance to tell some kept cell apart.
  for (const [v, variable] of variables.entries())
    if (indexesOf(kept, v + 1).some((other) => agree(needed, cell, other))) needed.push(variable);
  return needed.length > 0 ? needed : variables.slice(-1);
}

/**
 * Describes the cells that lost their weight, such as `sex "M" with age "O"`; nothing if their levels do not set
 * them apart.
 */
function describe(part: Part, fates: Uint8Array): string[] {
  const descriptions: string[] = [];
  const left = fates.slice();
  for (let cell = left.indexOf(LOST); cell >= 0; cell = left.indexOf(LOST)) {
    const variables = descriptions.length < MOST_DESCRIPTIONS ? telling(part, fates, cell) : undefined;
    if (!variables) return descriptions.length > 0 ? [...descriptions, "others"] : [];
    descriptions.push(
      variables
        .map(({ name, levels, codes }) => `${printable(name)} ${levelText(levels[codes[cell]].name)}`)
        .join(" with "),
    );
    for (let other = cell; other >= 0; other = left.indexOf(LOST, other + 1))
      if (agree(variables, cell, other)) left[other] = EXEMPT;
  }
  return descriptions;
}

function firstRows({ units, binding }: Plan, part: Part, fates: Uint8Array): number[] {
  const lost = new Set<number>();
  for (let k = fates.indexOf(LOST); k >= 0 && lost.size < EXAMPLE_ROWS; k = fates.indexOf(LOST, k + 1))
    lost.add(part.units ? part.units[k] : k);
  const rows: number[] = [];
  for (let row = 0; row < binding.rows && rows.length < EXAMPLE_ROWS; row++) {
    if (lost.has(units.ofRow ? units.ofRow[row] : row)) rows.push(row);
  }
  return rows;
}

function warningFor(
  plan: Plan,
  people: Amounts,
  { part, problem, weights }: PartOutcome,
  isNegative: boolean,
): Issue[] {
  const base = arrayOf(problem.base);
  const own = select(people, part.units);
  const fates = new Uint8Array(base.length);
  let count = 0;
  for (let unit = 0; unit < fates.length; unit++) {
    const least = VANISHED * base[unit];
    if (base[unit] === 0) fates[unit] = EXEMPT;
    else if (isNegative ? weights[unit] < -least : Math.abs(weights[unit]) <= least) {
      fates[unit] = LOST;
      count += own[unit];
    }
  }
  if (count === 0) return [];
  const whose = part.pooling ? [] : describe(part, fates);
  const who = `${countOf(count, "row")}${whose.length > 0 ? ` (${listOf(whose)})` : ""}`;
  const context = {
    group: part.blocks.length === 1 ? placeOf(plan.binding.blocks[part.blocks[0]]) : null,
    rows: firstRows(plan, part, fates),
  };
  return isNegative
    ? [
        issue(
          "warning",
          "negative-weights",
          `The weight is negative for ${who}. To rule that out, set ${option("bounds")} or use ${option("method", "raking")}.`,
          context,
        ),
      ]
    : [
        issue(
          "warning",
          "zero-weights",
          `The targets push the weight to zero for ${who}, so those answers count for nothing. Check the targets, or merge levels.`,
          context,
        ),
      ];
}

function hasLostUnits({ problem, weights }: PartOutcome): boolean {
  return kernel("countLowWeights", weights.length, weights, problem.base, VANISHED, 0) > 0;
}

/** Warnings that say whose weights the targets pushed to zero or below. `people` is the count in each unit. */
export function weightWarnings(plan: Plan, people: Amounts, outcomes: readonly PartOutcome[]): Issue[] {
  return outcomes
    .filter(hasLostUnits)
    .flatMap((outcome) =>
      [false, true].flatMap((isNegative) => warningFor(plan, people, outcome, isNegative)),
    );
}
