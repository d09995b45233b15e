import {
  type Rule,
  checkOption,
  checkOptions,
  countOf,
  isList,
  looseName,
  option,
  quote,
} from "@w/core/internal";
import { type IssueList, isName, membersOf } from "@w/schemes/internal";
import { findReplicateColumns } from "./replicate-names.js";

/** Replicate weights in a table. The variance is `scale · Σ (replicate - full)²`. Give either `scale` or `type`. */
export interface ReplicateColumns {
  /** Their names, or a prefix that each has before its number. */
  readonly columns: string | readonly string[];
  /** What each replicate's squared distance from the full estimate is multiplied by: one number, or one for each. */
  readonly scale?: number | readonly number[];
  /** How they were made, which gives the scale. `"jackknife"` drops one cluster at a time, with no strata. */
  readonly type?: "bootstrap" | "brr" | "fay" | "jackknife" | "sdr";
  /** For Fay's method, the part of its weight that the unselected half keeps, such as 0.5. */
  readonly rho?: number;
}

/** The scale of each type, for some number of replicates. */
const SCALES: Readonly<
  Record<NonNullable<ReplicateColumns["type"]>, (count: number, rho: number) => number>
> = {
  bootstrap: (count) => 1 / (count - 1),
  brr: (count) => 1 / count,
  fay: (count, rho) => 1 / (count * (1 - rho) ** 2),
  jackknife: (count) => (count - 1) / count,
  sdr: (count) => 4 / count,
};

const isScale = (value: unknown): boolean => typeof value === "number" && value >= 0 && value < Infinity;

const RULES: Readonly<Record<keyof ReplicateColumns, Rule>> = {
  columns: [
    "a prefix, or a list of at least two columns",
    (value) => isName(value) || (Array.isArray(value) && value.length > 1 && value.every(isName)),
  ],
  scale: {
    either: [
      "positive",
      [
        "one for each replicate",
        (value) => isList(value) && Array.from(value).every(isScale) && Array.from(value).some(Boolean),
      ],
    ],
  },
  type: { oneOf: Object.keys(SCALES) },
  rho: ["at least 0 and below 1", (value) => typeof value === "number" && value >= 0 && value < 1],
};

/** A member of the option, as messages name it. */
export function member(name: keyof ReplicateColumns, value?: unknown): string {
  return option(`replicateWeights.${name}`, value);
}

/** What is wrong with the way that sound members are put together, if anything is. */
function mismatch({ scale, type, rho }: ReplicateColumns): string | undefined {
  if (scale === undefined && type === undefined)
    return `Say how the replicate weights were made, as the survey's documentation does. Give ${member("type")} (bootstrap, brr, fay, jackknife or sdr), or else ${member("scale")}.`;
  if (scale !== undefined && type !== undefined)
    return `${member("type")} stands for a scale, so give it or ${member("scale")}, but not both.`;
  if (type === "fay" && rho === undefined)
    return `Fay's method needs its coefficient from the survey's documentation, as in ${member("rho", 0.5)}.`;
  if (type !== "fay" && rho !== undefined) return `${member("rho")} is only for ${member("type", "fay")}.`;
  return undefined;
}

function checkMembers(given: unknown, issues: IssueList): ReplicateColumns | undefined {
  const members = membersOf(given);
  if (!members) {
    const details = `${option("replicateWeights")} must be an object, as in {"columns": "rep", "type": "bootstrap"}, not ${quote(given)}.`;
    issues.error("invalid-option", details);
    return undefined;
  }
  const names = Object.keys(RULES) as (keyof ReplicateColumns)[];
  const faults = [
    ...checkOptions(Object.fromEntries(members), {}, names),
    ...names
      .filter((name) => name === "columns" || members.get(name) !== undefined)
      .flatMap((name) => checkOption(member(name), members.get(name), RULES[name])),
  ];
  issues.include(faults);
  return faults.length === 0 ? (Object.fromEntries(members) as unknown as ReplicateColumns) : undefined;
}

/** Checks the option `replicateWeights`, and gives each replicate's column and scale. */
export function planReplicates(
  given: unknown,
  columnNames: readonly string[],
  weight: unknown,
  issues: IssueList,
): { names: readonly string[]; scales: number[] } | undefined {
  const asked = checkMembers(given, issues);
  if (!asked) return undefined;
  const { columns, scale = [], type, rho = 0 } = asked;
  const names =
    typeof columns === "string" ? findReplicateColumns(columnNames, columns, weight, issues) : columns;
  const fail = (details: string): void => {
    issues.error("invalid-option", details);
  };
  const fault = mismatch(asked);
  if (fault) fail(fault);
  if (fault || !names) return undefined;

  const shared = type ? SCALES[type](names.length, rho) : scale;
  const scales = typeof shared === "number" ? names.map(() => shared) : Array.from(shared);
  const loose = names.map(looseName);
  const repeated = names.find((_, r) => loose.indexOf(loose[r]) < r);
  if (repeated !== undefined)
    fail(`${member("columns")} names ${quote(repeated)} twice. Name each replicate once.`);
  else if (scales.length === names.length) return { names, scales };
  else
    fail(
      `${member("scale")} has ${countOf(scales.length, "number")}, but there are ${names.length} replicate weights.`,
    );
  return undefined;
}
