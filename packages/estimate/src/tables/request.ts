import type { Level } from "@w/core";
import { type Rule, checkOptions, option, quote } from "@w/core/internal";
import type { FullScheme } from "@w/schemes";
import {
  type Definition,
  EMPTY_DEFINITION,
  IssueList,
  isName,
  levelList,
  membersOf,
  readDerive,
  sourceColumns,
} from "@w/schemes/internal";
import type { EstimateOptions } from "../estimate.js";
import { ESTIMATE_RULES } from "../estimate-figures.js";

/** What a book of tables is to hold. `confidence` is that of the letters. */
export interface TablesOptions extends EstimateOptions {
  /** A table for each. By default, every column but identifiers, weights, dates and free text. */
  readonly questions?: readonly string[];
  /** The variables whose levels are the columns of every table, after the total. */
  readonly banner?: readonly string[];
  /** Extra rows, each the share who gave any of some answers: `{ question: { name: [levels] } }`. */
  readonly nets?: Readonly<Record<string, Readonly<Record<string, readonly Level[]>>>>;
  /** Questions whose numbers get a mean although they look like codes, such as a score from 0 to 10. */
  readonly means?: readonly string[];
  /** Questions whose numbers are codes that get shares, although they look like amounts. */
  readonly shares?: readonly string[];
  /** For a question, the answers that take a person out of its base: `{ vote: ["Don't know"] }`. */
  readonly leaveOut?: Readonly<Record<string, readonly Level[]>>;
  /** For a question or a banner variable, the levels to show first, in this order. */
  readonly order?: Readonly<Record<string, readonly Level[]>>;
  /** Bands, crosses and questions with several answers that only the tables need, written as in a scheme. */
  readonly derive?: FullScheme["derive"];
  /** The wording of questions, by name. */
  readonly labels?: Readonly<Record<string, string>>;
  /** `"design"`, the default, tests as `difference` does. `"effective-base"` is the pooled z-test on Kish's effective bases. */
  readonly test?: "design" | "effective-base";
}

/** A question's nets: each name with its levels. */
export type Nets = readonly (readonly [name: string, levels: readonly string[]])[];

/** The options, checked and with their defaults. */
export interface TablesRequest
  extends
    Required<Pick<TablesOptions, "banner" | "means" | "shares" | "test" | "confidence">>,
    Pick<TablesOptions, "questions" | "within"> {
  readonly nets: ReadonlyMap<string, Nets>;
  readonly labels: ReadonlyMap<string, string>;
  readonly leaveOut: ReadonlyMap<string, readonly string[]>;
  readonly order: ReadonlyMap<string, readonly string[]>;
  readonly derive: Definition["derive"];
}

const NAMES: Rule = [
  "a list of columns' names",
  (value: unknown): boolean => Array.isArray(value) && value.every(isName),
];

function hasOnly(value: unknown, accepts: (member: unknown) => boolean): boolean {
  const members = membersOf(value);
  return members !== undefined && [...members.values()].every(accepts);
}

const LEVELS_BY_NAME: Rule = [
  'a list of levels for each variable, as in {"vote": ["Yes", "No"]}',
  (value: unknown): boolean => hasOnly(value, (levels) => levelList(levels) !== undefined),
];

export const TABLES_RULES: Readonly<Record<keyof TablesOptions, Rule>> = {
  ...ESTIMATE_RULES,
  questions: NAMES,
  banner: NAMES,
  means: NAMES,
  shares: NAMES,
  nets: [
    'the nets of each question, as in {"vote": {"Decided": ["Yes", "No"]}}',
    (value: unknown): boolean => hasOnly(value, (nets) => membersOf(nets) !== undefined),
  ],
  leaveOut: LEVELS_BY_NAME,
  order: LEVELS_BY_NAME,
  derive: ["variables by name, as in a scheme", (value: unknown): boolean => membersOf(value) !== undefined],
  labels: [
    'the wording of each question, as in {"q1": "How old are you?"}',
    (value: unknown): boolean => hasOnly(value, (label) => typeof label === "string"),
  ],
  test: { oneOf: ["design", "effective-base"] },
};

function readNets(question: string, given: unknown, issues: IssueList): Nets {
  return Array.from(membersOf(given) ?? [], ([name, levels]) => {
    const names = levelList(levels)?.map(String);
    if (!names) {
      const details = `The net ${quote(name)} needs a list of levels, none of them blank, not ${quote(levels)}.`;
      issues.error("invalid-level", details, { variable: question });
    }
    return [name, names ?? []];
  });
}

function levelsByName(given: unknown): Map<string, string[]> {
  return new Map(
    Array.from(membersOf(given) ?? [], ([name, levels]) => [name, levelList(levels)?.map(String) ?? []]),
  );
}

/** Checks the options of a book, and throws all that is wrong with them. */
export function readTablesRequest(options: unknown, issues: IssueList): TablesRequest {
  const members = membersOf(options === undefined ? {} : options);
  const given: TablesOptions = Object.fromEntries(members ?? []);
  issues.include(checkOptions(members ? given : options, TABLES_RULES));
  issues.throwIfErrors();
  if (given.questions?.length === 0) {
    const details = `${option("questions")} is empty. Name some, or leave it out for a table of every question.`;
    issues.error("invalid-option", details);
  }
  const nets = new Map(
    Array.from(membersOf(given.nets) ?? [], ([name, each]) => [name, readNets(name, each, issues)]),
  );
  const labels = new Map(Array.from(membersOf(given.labels) ?? [], ([name, label]) => [name, String(label)]));
  const [leaveOut, order] = [given.leaveOut, given.order].map(levelsByName);
  const derive = readDerive(given.derive, issues);
  issues.throwIfErrors();
  return {
    banner: [],
    means: [],
    shares: [],
    test: "design",
    confidence: 0.95,
    ...given,
    nets,
    labels,
    leaveOut,
    order,
    derive,
  };
}

/** The variables that a request reads as levels, other than as questions. */
export function namesInRequest({ banner = [], within, nets, shares = [] }: TablesOptions): string[] {
  return [...banner, ...shares, ...[within, nets].flatMap((each) => [...(membersOf(each)?.keys() ?? [])])];
}

/** The columns to read: those `used`, with the request's derived variables replaced by what they are made from. */
export function sourcesInRequest(
  options: TablesOptions,
  used: { readonly categorical: readonly string[]; readonly numeric: readonly string[] },
): { categorical: string[]; numeric: string[] } {
  const derive = readDerive(options.derive, new IssueList());
  const { categorical, numeric } = sourceColumns({ ...EMPTY_DEFINITION, derive }, [
    ...used.categorical,
    ...derive.keys(),
  ]);
  return { categorical: [...categorical], numeric: [...used.numeric, ...numeric] };
}
