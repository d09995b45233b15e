import type { Issue } from "@w/core";
import { refusal, viewTable } from "@w/core/internal";
import { type QuotaList, quotasOf } from "@w/report/internal";
import { planRaking } from "@w/rim/internal";
import type { FullScheme } from "@w/schemes";
import { columnsUsed } from "@w/schemes/internal";
import type { OpenSurvey } from "../open-survey.js";
import { countIn } from "./options.js";
import type { Order } from "./sample.js";

export interface Fieldwork {
  readonly lists: readonly QuotaList[];
  readonly respondents: number;
  readonly planned: number | undefined;
  readonly issues: readonly Issue[];
}

/** The issues that bear on who is counted where. The rest are about weights, and none are made here. */
const ABOUT_COUNTING = [
  "unknown-level",
  "joined-answers",
  "missing-code",
  "band-name",
  "code-or-label",
  "target-sum",
];

/** The targets alone, for the same respondents. Settings that change targets or shape weights have no say in recruiting. */
function forCounting({ nonresponse, options = {}, ...scheme }: FullScheme): FullScheme {
  const { where, by, missingValues } = options;
  const respondents = Object.entries(nonresponse?.respondents ?? {}).map(([column, levels]) => {
    const kept = where && Object.hasOwn(where, column) ? [where[column]].flat().map(String) : undefined;
    return [column, [levels].flat().filter((level) => kept?.includes(String(level)) ?? true)] as const;
  });
  const picked = { ...where, ...Object.fromEntries(respondents) };
  const rest = { by, missingValues, ...(Object.keys(picked).length > 0 && { where: picked }) };
  return {
    ...scheme,
    propensity: undefined,
    means: undefined,
    options: { ...rest, missing: "keep", emptyLevels: "drop" },
  };
}

export async function fieldworkOf(survey: OpenSurvey, { scheme, analysis }: Order): Promise<Fieldwork> {
  if (!scheme) throw refusal("invalid-option", "There are no targets yet.");
  const planned = countIn(analysis, "interviews", 1, 1e9);
  const counting = forCounting(scheme);
  const { binding } = planRaking(viewTable(await survey.tableOf(columnsUsed(counting))), counting);
  return {
    lists: quotasOf(binding, planned),
    respondents: binding.rows - binding.unselected,
    planned,
    issues: binding.issues.filter(({ issueType }) => ABOUT_COUNTING.includes(issueType)),
  };
}
