import type { Issue } from "@w/core";
import { countOf, isRecord, issue, quote, throwIfErrors } from "@w/core/internal";

/**
 * For each field of a row: the proportion who should say yes (`0.51`), a mean (`[42, "mean"]`), or each
 * level's share in any unit (`{ North: 40, South: 60 }`).
 */
export type Targets = Readonly<
  Record<string, number | readonly [number, "mean"] | Readonly<Record<string, number>>>
>;

/** One target. A row's answer to it is a number: the value for a mean, and otherwise the index of a level. */
export interface StreamVariable {
  readonly name: string;
  readonly kind: "proportion" | "mean" | "levels";
  /** A proportion has the levels "false" and "true", and a mean has none. */
  readonly levels: readonly string[];
  /** Each level's share, or the mean alone. */
  readonly goals: Float64Array;
  /** Where its goals begin among the columns. */
  readonly start: number;
}

/** Checked targets. Totals and margins are kept in columns: one for each level, and one for each mean. */
export interface MarginLayout {
  /** A copy of the targets as they were given. */
  readonly targets: Targets;
  readonly variables: readonly StreamVariable[];
  readonly goals: Float64Array;
}

/** A mean or a value beyond this could overflow the squares of the gradient. */
export const LARGEST_VALUE = 1e50;
const MOST_LEVELS = 100_000;

type Parsed = Omit<StreamVariable, "name" | "start">;
type Complain = (details: string, issueType?: string) => void;

function parseLevels(target: Record<string, unknown>, complain: Complain): Parsed {
  const levels = Object.keys(target);
  if (levels.length > MOST_LEVELS) {
    complain(`There are ${countOf(levels.length, "level")}, and the limit is 100,000.`, "limit");
  }
  const sizes = levels.map((level) => {
    const size = target[level];
    if (level.trim() === "") complain("A level cannot be blank, since a blank answer is a missing one.");
    if (typeof size === "number" && size >= 0 && size < Infinity) return size;
    complain(`The target for ${quote(level)} must be a number of at least 0, not ${quote(size)}.`);
    return 1;
  });
  const sum = sizes.reduce((a, b) => a + b, 0);
  if (!(sum > 0 && sum < Infinity)) complain("The levels' targets must have a positive, finite sum.");
  return { kind: "levels", levels, goals: Float64Array.from(sizes, (size) => size / sum) };
}

function parseTarget(target: unknown, complain: Complain): Parsed | undefined {
  if (isRecord(target)) return parseLevels(target, complain);
  if (typeof target === "number" && target >= 0 && target <= 1) {
    return { kind: "proportion", levels: ["false", "true"], goals: Float64Array.of(1 - target, target) };
  }
  if (Array.isArray(target) && target.length === 2 && target[1] === "mean") {
    const mean: unknown = target[0];
    if (typeof mean === "number" && Math.abs(mean) <= LARGEST_VALUE)
      return { kind: "mean", levels: [], goals: Float64Array.of(mean) };
    complain(`A mean must be a number within ±${LARGEST_VALUE}, not ${quote(mean)}.`);
  } else {
    complain(
      `A target is a proportion from 0 to 1, [value, "mean"], or levels with their shares, not ${quote(target)}.`,
    );
  }
  return undefined;
}

function copyTarget(target: Targets[string]): Targets[string] {
  if (typeof target === "number") return target;
  return Object.freeze(isRecord(target) ? { ...target } : ([target[0], "mean"] as const));
}

/** Checks targets, and throws their errors together with any among `others`. */
export function parseTargets(targets: Targets, others: readonly Issue[] = []): MarginLayout {
  const issues = [...others];
  const entries = isRecord(targets) ? Object.entries(targets) : [];
  if (entries.length === 0) {
    issues.push(
      issue(
        "error",
        "invalid-target",
        "Targets must be an object with at least one variable, such as { female: 0.51 }.",
      ),
    );
  }
  const variables: StreamVariable[] = [];
  let start = 0;
  for (const [name, target] of entries) {
    const parsed = parseTarget(target, (details, issueType = "invalid-target") => {
      issues.push(issue("error", issueType, details, { variable: name }));
    });
    if (parsed)
      variables.push({ name, start, kind: parsed.kind, levels: parsed.levels, goals: parsed.goals });
    start += parsed?.goals.length ?? 0;
  }
  throwIfErrors(issues);
  return {
    targets: Object.freeze(Object.fromEntries(entries.map(([name, target]) => [name, copyTarget(target)]))),
    variables,
    goals: Float64Array.from(variables.flatMap(({ goals }) => [...goals])),
  };
}

/** Whether two sets of targets ask for the same, in whatever order and units. */
export function sameTargets(first: Targets, second: Targets): boolean {
  const [mine, theirs] = [first, second].map(
    (targets) =>
      new Map(
        parseTargets(targets).variables.flatMap(({ name, kind, levels, goals }) =>
          Array.from(goals, (goal, k) => [JSON.stringify([name, kind, levels[k]]), goal] as const),
        ),
      ),
  );
  return (
    mine.size === theirs.size &&
    [...mine].every(([key, goal]) => Math.abs(goal - (theirs.get(key) ?? NaN)) <= 1e-12 * Math.abs(goal))
  );
}
