import { type Rule, checkOptions, option } from "@w/core/internal";
import type { ColumnNames, RakeOptions } from "@w/schemes";
import { type IssueList, RAKE_OPTION_NAMES, isColumnNames, membersOf } from "@w/schemes/internal";

/** How the sample was drawn, and how to find standard errors. */
export interface SamplingOptions<Columns extends ColumnNames = string> {
  /** The column of the strata that the sample was drawn within. Several are crossed. */
  readonly strata?: Columns;
  /** The column of the clusters that were drawn, numbered within strata. By default the household, or else the row. Several are crossed. */
  readonly psu?: Columns;
  /** The column with each stratum's number of clusters in the population. The errors shrink as more of them are drawn. */
  readonly fpc?: string;
  /** A stratum with one cluster is an `"error"` by default. Under `"certainty"` it has no variance, and under `"adjust"` it is compared with the whole sample. */
  readonly lonely?: "error" | "certainty" | "adjust";
  /**
   * `"linearized"` by default. The other two weight each replicate again. A scheme with a step needs one of them:
   * the jackknife by default, or the bootstrap where `replicates` is given or the jackknife would be slow.
   */
  readonly variance?: "linearized" | "jackknife" | "bootstrap";
  /** The number of bootstrap replicates. 500 by default. */
  readonly replicates?: number;
  /** A whole number that fixes the bootstrap's draws, and any imputed answers. 1 by default. */
  readonly seed?: number;
}

/** How the sample was drawn and is to be weighted, and how to find standard errors. */
export interface SurveyOptions<Columns extends ColumnNames = string>
  extends RakeOptions<Columns>, SamplingOptions<Columns> {}

/** The sampling options, checked and with their defaults. */
export interface Sampling extends Omit<SamplingOptions<ColumnNames>, "variance"> {
  /** It is `"supplied"` where the table has replicate weights of its own. */
  readonly variance: NonNullable<SamplingOptions["variance"]> | "supplied";
  readonly replicates: number;
  readonly seed: number;
}

const MOST_REPLICATES = 100_000;

export function isReplicateCount(value: unknown): boolean {
  return Number.isInteger(value) && Number(value) >= 2 && Number(value) <= MOST_REPLICATES;
}

const RULES: Readonly<Record<keyof Sampling, Rule>> = {
  strata: ["a column's name, or a list of them", isColumnNames],
  psu: ["a column's name, or a list of them", isColumnNames],
  fpc: "column",
  lonely: { oneOf: ["error", "certainty", "adjust"] },
  variance: { oneOf: ["linearized", "jackknife", "bootstrap"] },
  replicates: ["a whole number from 2 to 100,000", isReplicateCount],
  seed: ["a whole number", Number.isSafeInteger],
};

export const SAMPLING_OPTION_NAMES: readonly string[] = Object.keys(RULES);

function noticeUnused(
  { variance = "linearized", replicates, seed }: SamplingOptions<ColumnNames>,
  issues: IssueList,
): void {
  if (variance === "bootstrap") return;
  for (const [name, value] of Object.entries({ replicates, seed })) {
    if (value === undefined) continue;
    const details = `${option(name)} is for the bootstrap, and these standard errors are ${variance === "jackknife" ? "the jackknife's" : variance}. To change that, give ${option("variance", "bootstrap")}.`;
    issues.add(variance === "jackknife" ? "warning" : "notice", "unused-option", details);
  }
}

/** The sampling options among some others that are given and sound. */
function soundSampling(
  options: Readonly<Record<string, unknown>>,
  issues: IssueList,
): SamplingOptions<ColumnNames> {
  const given = Object.entries(options).filter(
    ([name, value]) => Object.hasOwn(RULES, name) && value !== undefined,
  );
  issues.include(checkOptions(Object.fromEntries(given), RULES));
  return Object.fromEntries(
    given.filter(([name, value]) => checkOptions({ [name]: value }, RULES).length === 0),
  );
}

/** Sound options with their defaults. Given `issues`, it tells of those that the variance has no use for. */
export function withDefaults(sound: SamplingOptions<ColumnNames>, issues?: IssueList): Sampling {
  if (issues?.errors.length === 0) noticeUnused(sound, issues);
  return { variance: "linearized", replicates: 500, seed: 1, ...sound };
}

/** Checks the sampling options among some others. */
export function readSampling(options: Readonly<Record<string, unknown>>, issues: IssueList): Sampling {
  return withDefaults(soundSampling(options, issues), issues);
}

/** Parts the raking's options, which binding checks, from the rest. */
export function readSurveyOptions(
  given: unknown,
  issues: IssueList,
): { raking: RakeOptions<ColumnNames>; sampling: SamplingOptions<ColumnNames> } {
  const members = membersOf(given === undefined ? {} : given);
  const options = Object.fromEntries(members ?? []);
  issues.include(
    checkOptions(members ? options : given, {}, [...SAMPLING_OPTION_NAMES, ...RAKE_OPTION_NAMES]),
  );
  const raking = Object.entries(options).filter(([name]) => RAKE_OPTION_NAMES.some((each) => each === name));
  return { raking: Object.fromEntries(raking), sampling: soundSampling(options, issues) };
}
