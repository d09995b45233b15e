import { type Rule, checkOptions, option } from "@w/core/internal";
import type { ColumnNames, RakeOptions } from "@w/schemes";
import { type IssueList, RAKE_OPTION_NAMES, isColumnNames, membersOf } from "@w/schemes/internal";

/** How the sample was drawn and is to be weighted, and how to find standard errors. */
export interface SurveyOptions<Columns extends ColumnNames = string> extends RakeOptions<Columns> {
  /** The column of the strata that the sample was drawn within. Several are crossed. */
  readonly strata?: Columns;
  /** The column of the clusters that were drawn, numbered within strata. By default the household, or else the row. Several are crossed. */
  readonly psu?: Columns;
  /** `"linearized"` by default. The other two rake each replicate again. */
  readonly variance?: "linearized" | "jackknife" | "bootstrap";
  /** The number of bootstrap replicates. 500 by default. */
  readonly replicates?: number;
  /** A whole number that fixes the bootstrap's draws. 1 by default. */
  readonly seed?: number;
}

/** The options that are not the raking's, checked and with their defaults. */
export type Sampling = Pick<SurveyOptions<ColumnNames>, "strata" | "psu"> &
  Required<Pick<SurveyOptions, "variance" | "replicates" | "seed">>;

const MOST_REPLICATES = 100_000;

export function isReplicateCount(value: unknown): boolean {
  return Number.isInteger(value) && Number(value) >= 2 && Number(value) <= MOST_REPLICATES;
}

const RULES: Readonly<Record<keyof Sampling, Rule>> = {
  strata: ["a column's name, or a list of them", isColumnNames],
  psu: ["a column's name, or a list of them", isColumnNames],
  variance: { oneOf: ["linearized", "jackknife", "bootstrap"] },
  replicates: ["a whole number from 2 to 100,000", isReplicateCount],
  seed: ["a whole number", Number.isSafeInteger],
};

function noticeUnused({ variance = "linearized", replicates, seed }: SurveyOptions, issues: IssueList): void {
  if (variance === "bootstrap") return;
  for (const [name, value] of Object.entries({ replicates, seed })) {
    if (value === undefined) continue;
    const details = `${option(name)} is for the bootstrap, and these standard errors are ${variance === "jackknife" ? "the jackknife's" : variance}. To change that, give ${option("variance", "bootstrap")}.`;
    issues.add(variance === "jackknife" ? "warning" : "notice", "unused-option", details);
  }
}

/** Parts the raking's options, which binding checks, from the rest. */
export function readSurveyOptions(
  given: unknown,
  issues: IssueList,
): { raking: RakeOptions<ColumnNames>; sampling: Sampling } {
  const members = membersOf(given === undefined ? {} : given);
  issues.include(checkOptions(members ? Object.fromEntries(members) : given, RULES, RAKE_OPTION_NAMES));
  const picked = (isWanted: (name: string, value: unknown) => boolean): object =>
    Object.fromEntries([...(members ?? [])].filter(([name, value]) => isWanted(name, value)));
  const raking = picked((name) => RAKE_OPTION_NAMES.some((each) => each === name));
  const own = picked((name, value) => checkOptions({ [name]: value }, RULES).length === 0);
  if (issues.errors.length === 0) noticeUnused(own, issues);
  return { raking, sampling: { variance: "linearized", replicates: 500, seed: 1, ...own } };
}
