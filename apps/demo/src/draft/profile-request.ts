import type { FullScheme, Where } from "@w/schemes";
import { type Draft, isBlank, partsOfCross } from "./draft.js";
import { filledWhere, mergeOf } from "./to-scheme.js";

/** What the editor needs to know of a survey. It has no target's figure, so it changes with few edits. */
export interface ProfileRequest {
  readonly variables: readonly string[];
  /** How the variables are made. Its targets serve only to name bands. */
  readonly scheme: FullScheme;
  /** The rows that are weighted fit all of these. */
  readonly filters: readonly Where[];
  /** The column of base weights, or "". A row whose base weight is 0 is not counted. */
  readonly baseWeight: string;
  readonly sets: readonly { readonly name: string; readonly where: Where }[];
}

/** Counting within more segments than this would hold up an edit. */
const MOST_SETS = 100;

export function profileRequestOf(draft: Draft): ProfileRequest {
  const { lists, derive, segmentBy, otherOptions, steps, settings } = draft;
  const { respondents, ineligible, unknown } = steps?.nonresponse ?? {};
  const listed = lists.flatMap(({ variable }) => [variable, ...partsOfCross(draft, variable)]);
  const tested = [otherOptions.where, respondents, ineligible, unknown].flatMap((where) =>
    Object.keys(where ?? {}),
  );
  const groups = lists.flatMap(({ variable, entries, positional }, k) => {
    const names = entries.filter((entry) => !isBlank(entry)).map(({ level }) => [level, 1] as const);
    const mayBand = !positional && names.some(([level]) => /\d/.test(level));
    return mayBand ? { name: String(k), targets: Object.fromEntries([[variable, names] as const]) } : [];
  });
  return {
    variables: [...new Set([...listed, ...tested])],
    scheme: {
      version: 1,
      derive,
      merge: mergeOf(draft.pools),
      ...(groups.length > 0 ? { groups } : { targets: {} }),
      options: { missingValues: settings.missingValues.split("\n") },
    },
    filters: [otherOptions.where, respondents].map((where) => filledWhere(where) ?? {}),
    baseWeight: settings.baseWeight,
    sets: draft.sets.slice(0, MOST_SETS).map(({ name, where = {} }) => ({
      name,
      where: segmentBy === null ? where : { [segmentBy]: name },
    })),
  };
}
