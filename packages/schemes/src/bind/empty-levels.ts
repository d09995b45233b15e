import { didYouMean, listOf, missingValuesIn, option, percent, quote } from "@w/core/internal";
import type { EmptyLevel } from "../adjustment.js";
import type { Place } from "../issue-list.js";
import { missingTest } from "./column-variable.js";
import type { BindContext } from "./context.js";
import { dateHint } from "./stray-advice.js";

/** Empty levels with their targets, as in `"65+" (12%) and "Other"`. */
export function emptyLevelsText(empty: readonly EmptyLevel[]): string {
  return listOf(
    empty.map(({ name, share }) => (share ? `${quote(name)} (${percent(share)})` : quote(name))),
    12,
  );
}

/** The first thing to try for an empty level. An answer with no target may be the same level by another name. */
function adviceOn(name: string, kind: string, unmatched: readonly string[]): string {
  const guess = dateHint(unmatched, [name]) || didYouMean(name, unmatched);
  if (guess) return `${guess} Make the data and the targets agree`;
  if (unmatched.length === 0) return ` Merge it into another ${kind}`;
  return ` If the data has another name for it, use that in the targets. Otherwise merge it into another ${kind}`;
}

/** Reports empty levels, or groups: as errors, or with one warning where they are to be dropped. */
export function reportEmpty(
  { issues, options }: BindContext,
  kind: "level" | "group",
  empty: readonly EmptyLevel[],
  unmatched: readonly string[],
  place: Place,
): void {
  if (empty.length === 0) return;
  const type = `empty-${kind}`;
  if (options.emptyLevels === "drop") {
    issues.warn(
      type,
      () => `Dropped ${emptyLevelsText(empty)}, with no respondents, and rescaled the other targets.`,
      place,
    );
    return;
  }
  for (const { name, share } of empty) {
    const account = () => {
      const found = share ? `has a target of ${percent(share)} but no respondents` : "has no respondents";
      const advice = missingTest(missingValuesIn(place.variable ?? "", options.missingValues))(name)
        ? ` It is read as missing, being among ${option("missingValues")}. Take it out of that list`
        : adviceOn(name, kind, unmatched);
      return {
        details: `${quote(name)} ${found}.${advice}, or drop it with ${option("emptyLevels", "drop")}.`,
        remedies: [{ label: "Drop the targets that have no respondents", options: { emptyLevels: "drop" } }],
      };
    };
    issues.error(type, account, place);
  }
}
