import type { Level } from "@w/core";
import { type Rule, checkOption, checkOptions, isList, option } from "@w/core/internal";
import type { ColumnNames, RakeOptions, Where } from "@w/schemes";
import { type IssueList, RAKE_OPTION_NAMES, isName, membersOf, readOptions } from "@w/schemes/internal";
import {
  SAMPLING_OPTION_NAMES,
  type Sampling,
  type SamplingOptions,
  readSampling,
} from "../sample/survey-options.js";
import type { ReplicateColumns } from "./replicate-columns.js";

/** The weights that a table already has, how its sample was drawn, and how to find standard errors. */
export interface DesignFromWeightsOptions extends SamplingOptions<ColumnNames> {
  /** The column of final weights, or a weight for each row. */
  readonly weight: string | ArrayLike<number>;
  /** Replicate weights that the table has. The standard errors then come from them. */
  readonly replicateWeights?: ReplicateColumns;
  /** The size of the population, to which the weights are scaled. By default they are used as they are. */
  readonly total?: number;
  /** Uses only these rows. The others stay in the design, with no weight. */
  readonly where?: Where;
  /** What becomes of a row whose weight is blank: `"error"`, the default, or `"exclude"`. */
  readonly missing?: "error" | "exclude";
  /** Answers to read as missing, such as `"NA"` or `-99`. */
  readonly missingValues?: readonly Level[];
}

/** The options of `designFromWeights`, checked. */
export interface WeightsRequest extends Partial<Pick<DesignFromWeightsOptions, "weight" | "missing">> {
  /** Not yet checked. */
  readonly replicateWeights: unknown;
  /** Those that mean the same as in `rake`. */
  readonly shared: Pick<RakeOptions, "total" | "where" | "missingValues">;
  readonly sampling: Sampling;
}

const SHARED = ["total", "where", "missingValues"];
const WEIGHT: Rule = ["a column's name, or a number for each row", (value) => isName(value) || isList(value)];
const RULES: Readonly<Record<string, Rule>> = { missing: { oneOf: ["error", "exclude"] } };

/** What to give in place of an option of raking, where there is something. */
const INSTEAD: Readonly<Partial<Record<string, string>>> = {
  baseWeight: ` Name the final weights with ${option("weight")}.`,
  household: ` If households were drawn, give that column to ${option("psu")}.`,
};

/** The options that say how to find a variance, which replicate weights have settled already. */
const SETTLED_BY_REPLICATES = ["variance", "replicates", "seed", "fpc", "lonely"];

/** Checks the options. Those that cannot apply to weights that are given are refused by name. */
export function readWeightsOptions(given: unknown, issues: IssueList): WeightsRequest {
  const members = membersOf(given === undefined ? {} : given);
  const options = Object.fromEntries([...(members ?? [])].filter(([, value]) => value !== undefined));
  const { weight, replicateWeights, missing } = options;
  const known = ["weight", "replicateWeights", ...SHARED, ...SAMPLING_OPTION_NAMES];
  const forRaking = RAKE_OPTION_NAMES.filter(
    (name) => name in options && !known.includes(name) && !(name in RULES),
  );
  issues.include(checkOptions(members ? options : given, RULES, [...known, ...forRaking]));
  for (const name of forRaking) {
    const details = `${option(name)} is for raking to targets, and these weights are used as they are.${INSTEAD[name] ?? ""}`;
    issues.error("invalid-option", details);
  }
  const faults = checkOption(option("weight"), weight, WEIGHT);
  if (weight === undefined)
    issues.error("invalid-option", `Name the column of weights with ${option("weight")}.`);
  else issues.include(faults);

  const isSupplied = replicateWeights !== undefined;
  for (const name of SETTLED_BY_REPLICATES.filter((each) => isSupplied && each in options)) {
    const details = `${option(name)} does not go with ${option("replicateWeights")}, which settle the standard errors by themselves. Leave one of them out.`;
    issues.error("invalid-option", details);
  }
  const sampling = readSampling(options, issues);
  const shared = Object.entries(options).filter(([name]) => SHARED.includes(name));
  return {
    weight: faults.length === 0 ? (weight as DesignFromWeightsOptions["weight"]) : undefined,
    missing: missing === "exclude" ? missing : "error",
    replicateWeights,
    shared: readOptions(Object.fromEntries(shared), issues),
    sampling: isSupplied ? { ...sampling, variance: "supplied" } : sampling,
  };
}
