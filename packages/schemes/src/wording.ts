import { countOf } from "@w/core/internal";

export function respondents(count: number): string {
  return countOf(Math.round(count), "respondent");
}

/** "1 respondent has" or "2 respondents have". */
export function respondentsHave(count: number): string {
  return countOf(Math.round(count), "respondent has", "respondents have");
}
