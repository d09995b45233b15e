import type { Issue } from "@w/core";
import { issue, listOf, option, quote } from "@w/core/internal";
import type { Request } from "./request.js";

const MOST_LISTED = 12;

/**
 * An error that asks the user to choose. Each choice is a remedy, whose options are those to set in place of
 * the ones given. `settings` is what to put in the option for a choice.
 */
export function question(
  lead: string,
  name: "pick" | "sheet",
  choices: readonly string[],
  options: (choice: string) => Readonly<Record<string, unknown>>,
): Issue {
  const list = listOf(choices.map(quote), MOST_LISTED);
  const details = `${lead}: ${list}. Choose one, as in ${option(name, choices[0])}.`;
  return issue("error", "choice-needed", details, {
    remedies: choices.map((label) => ({ label, options: options(label) })),
  });
}

/** A question that one more pick answers, perhaps in place of one that was given. */
export function pickQuestion(
  { options }: Request,
  lead: string,
  choices: readonly string[],
  replaced?: string,
): Issue {
  const others = [options.pick ?? []]
    .flat()
    .map(String)
    .filter((pick) => pick !== replaced);
  return question(lead, "pick", choices, (choice) => ({ pick: [...others, choice] }));
}
