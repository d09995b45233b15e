import type { Issue } from "@w/core";
import { EXAMPLE_ROWS, countOf, issue, listOf, option, printable } from "@w/core/internal";
import { select } from "../plan/part-terms.js";
import type { Part, PartVariable, Plan } from "../plan/plan.js";
import type { PartOutcome } from "../solve-plan.js";
import { levelText, placeOf } from "../wording.js";

const MOST_DESCRIPTIONS = 4;
/** A factor this small is zero but for the rounding in an iteration that approaches it. */
const VANISHED = 1e-12;

/**
 * Whether a unit kept a positive weight or lost it. One that never could have weight is exempt, and is ignored
 * in describing who lost theirs.
 */
const [KEPT, LOST, EXEMPT] = [0, 1, 2];

/**
 * The fewest variables that pick out lost cells: every cell with the same answers to them as `cell` is lost too.
 * `undefined` if there are no such variables.
 */
function telling({ variables }: Part, fates: Uint8Array, cell: number): readonly PartVariable[] | undefined {
  const isEnough = (some: readonly PartVariable[]): boolean =>
    !fates.some((fate, other) => fate === KEPT && some.every(({ codes }) => codes[other] === codes[cell]));
  if (!isEnough(variables)) return undefined;
  return variables.reduce((kept, variable) => {
    const fewer = kept.filter((each) => each !== variable);
    return fewer.length > 0 && isEnough(fewer) ? fewer : kept;
  }, variables);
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
    left.forEach((_, other) => {
      if (variables.every(({ codes }) => codes[other] === codes[cell])) left[other] = EXEMPT;
    });
  }
  return descriptions;
}

function firstRows({ units, binding }: Plan, part: Part, fates: Uint8Array): number[] {
  const lost = new Set<number>();
  fates.forEach(
    (fate, k) => fate === LOST && lost.size < EXAMPLE_ROWS && lost.add(part.units ? part.units[k] : k),
  );
  const rows: number[] = [];
  for (let row = 0; row < binding.rows && rows.length < EXAMPLE_ROWS; row++) {
    if (lost.has(units.ofRow ? units.ofRow[row] : row)) rows.push(row);
  }
  return rows;
}

function warningFor(
  plan: Plan,
  people: Float64Array,
  { part, problem, weights }: PartOutcome,
  isNegative: boolean,
): Issue[] {
  const { base } = problem;
  const isLost = (unit: number): boolean =>
    isNegative ? weights[unit] < -VANISHED * base[unit] : Math.abs(weights[unit]) <= VANISHED * base[unit];
  const fates = new Uint8Array(base.length).map((_, unit) =>
    base[unit] === 0 ? EXEMPT : isLost(unit) ? LOST : KEPT,
  );
  const count = select(people, part.units).reduce(
    (sum, each, unit) => (fates[unit] === LOST ? sum + each : sum),
    0,
  );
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

function hasLostUnits({ problem: { base }, weights }: PartOutcome): boolean {
  for (let unit = 0; unit < base.length; unit++)
    if (weights[unit] <= VANISHED * base[unit] && base[unit] > 0) return true;
  return false;
}

/** Warnings that say whose weights the targets pushed to zero or below. `people` is the count in each unit. */
export function weightWarnings(plan: Plan, people: Float64Array, outcomes: readonly PartOutcome[]): Issue[] {
  return outcomes
    .filter(hasLostUnits)
    .flatMap((outcome) =>
      [false, true].flatMap((isNegative) => warningFor(plan, people, outcome, isNegative)),
    );
}
