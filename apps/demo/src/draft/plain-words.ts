// The libraries write for programs and the command too. This puts what they say in the app's own terms.
import { ANALYSIS_CONTROLS } from "../survey/results/controls.js";
import { CONTROLS, type FormControl } from "./controls.js";

const { replicatePrefix, replicateType, replicateScale, rho, withinColumn } = ANALYSIS_CONTROLS;

/** The control that sets each option of the libraries, where they weight. */
const CONTROL_OF: ReadonlyMap<string, FormControl> = new Map(
  Object.entries<FormControl>({
    ...ANALYSIS_CONTROLS,
    ...CONTROLS,
    replicateWeights: replicatePrefix,
    "replicateWeights.columns": replicatePrefix,
    "replicateWeights.type": replicateType,
    "replicateWeights.scale": replicateScale,
    "replicateWeights.rho": rho,
    within: withinColumn,
    questions: { label: "Questions in the book" },
    banner: { label: "Banner" },
    nets: { label: "Nets" },
    leaveOut: { label: "Left out of the base" },
    means: { label: "Show as" },
    shares: { label: "Show as" },
  }),
);

/** The options that other controls set, where the weights are the file's own. */
const WITH_OWN_WEIGHTS: ReadonlyMap<string, FormControl> = new Map(
  Object.entries<FormControl>({
    missing: ANALYSIS_CONTROLS.blankWeights,
    missingValues: ANALYSIS_CONTROLS.missingAnswers,
  }),
);

/** Options that have no one control. */
const UNCONTROLLED: ReadonlyMap<string, string> = new Map(
  Object.entries({
    want: "the levels that you ask for",
    pick: "the choice of place or year",
    cross: "crossing the variables",
    prorate: "splitting a band evenly by year",
    frequency: "the column of counts",
    columns: "the choice of columns",
    colsWeighting: "the variables to weight on",
  }),
);

export function controlOf(option: string, hasOwnWeights = false): FormControl | undefined {
  return (hasOwnWeights ? WITH_OWN_WEIGHTS.get(option) : undefined) ?? CONTROL_OF.get(option);
}

function valueText(value: unknown, control: FormControl): string {
  if (Array.isArray(value)) return value.map((each) => valueText(each, control)).join(", ");
  if (value === null) return "none";
  if (typeof value === "object")
    return Object.entries(value)
      .map(([name, each]) => `${name} is ${valueText(each, control)}`)
      .join(" and ");
  const text = typeof value === "string" ? value : JSON.stringify(value);
  return new Map(Object.entries(control.choices ?? {})).get(text) ?? text;
}

/** An option, with any value, as the control that sets it: “Missing answers: Exclude”. */
export function optionText(option: string, value?: unknown, control = controlOf(option)): string {
  if (!control)
    return UNCONTROLLED.get(option) ?? `“${option.replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`)}”`;
  return value === undefined ? `“${control.label}”` : `“${control.label}: ${valueText(value, control)}”`;
}

const JSON_TEXT = String.raw`[[{](?:"(?:[^"\\]|\\.)*"|[^".]|\.\d)*[\]}]`;

/** Advice to write a scheme or to run a command, and what to do here instead. */
const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/use a scheme with "version": 1 and "derive": .*/, "add it as a question with several answers."],
  [/ Add it, as in \{"version".*/, " Add the step, or clear that setting."],
  [/(in bands|of its own) with "derive"( and "bins")?/g, "$1"],
  [/give their edges as "bins" under "derive"/, "set the edges of the bands"],
  [/ with weigh targets and its --want/, " with “Use a census table”"],
  [
    /: get that from weigh estimate, and write it in a scheme/,
    ": add the question as a variable, and type those",
  ],
  [/make a scheme from it with weigh targets/, "open it with “Use a census table”"],
  [/Make a scheme from it first, with “/, "Open it with “"],
  [
    /first, with weigh targets and its --columns\..*/,
    "by adding the variables first, and then loading this table.",
  ],
  [/make a scheme from it by adding/, "take targets from it by adding"],
  [/To choose for yourself, give “/, "To choose for yourself, tick them under “"],
  [/Each number under "bins" is/, "Each edge is"],
  [/add "derive": .* to the scheme/, "give each a band of its own"],
  [/ A target for a mean goes under "means" in the full form\./, " Add it as a mean, if that is what it is."],
  [/\. With only means, give "targets": \{\}/, ""],
  [/(with|by) "merge"/g, "by merging"],
  [/Narrow their "where"/, "Narrow their filters"],
  [/give "model" in place of "classes"/, "use a model in place of classes"],
  [/so "nonresponse" changes/, "so the nonresponse step changes"],
  [/No row fits "respondents"/, "No row has the answers that mark a respondent"],
  [/\b(the) step "(propensity|nonresponse)"/gi, "$1 $2 step"],
  [/every variable in "on"/, "every variable of the step"],
  [/, with "derive" in a spec or a scheme/, ", by adding it among the targets"],
  [/Give the one in "derive" another/, "Give the new one another"],
  [
    /get that from weigh estimate, and write it in a scheme/,
    "add the question as one with several answers, and type those",
  ],
  [/ Give it in the call\./, ""],
  [new RegExp(`,? (?:as in|such as) ${JSON_TEXT}`, "g"), ""],
  [/, which may be \{\}/, ""],
];

/** The parts of a scheme's file, by their keys. */
const PARTS: Readonly<Record<string, string>> = {
  version: "a version",
  name: "a name",
  targets: "targets",
  groups: "groups",
  segments: "the segments",
  segment_by: "the column of segments",
  segment_targets: "the sizes of the segments",
  derive: "the bands and crosses",
  from: "a source",
  bins: "the bands",
  cross: "a cross",
  multi: "several answers",
  separator: "the mark between answers",
  merge: "the merged levels",
  means: "the means",
  options: "the settings",
  share: "a size",
  where: "the row filter",
  nonresponse: "the nonresponse step",
  respondents: "the respondents",
  ineligible: "the ineligible",
  unknown: "those of unknown eligibility",
  classes: "the classes",
  model: "the model",
  propensity: "the propensity step",
  on: "its variables",
};
const KEY = `"(${Object.keys(PARTS).join("|")})"`;

/** A message without advice that the app's user cannot follow. A scheme's own faults name its parts in words. */
export function withoutCode(details: string, issueType: string): string {
  const text = ADVICE.reduce((now, [before, after]) => now.replace(before, after), details);
  if (issueType !== "invalid-scheme") return text;
  return text
    .replace(new RegExp(` Did you mean ${KEY}\\?`), " Check its spelling.")
    .replace(new RegExp(`(\\ba )?${KEY}`, "g"), (_, __, key: string) => PARTS[key])
    .replace(/^[a-z]/, (letter) => letter.toUpperCase());
}
