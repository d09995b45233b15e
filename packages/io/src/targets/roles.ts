/** What a column of a long table holds. */
export type Role = "variable" | "category" | "value" | "segment";

/** Headers for each role, the most telling first. */
const HEADERS: Readonly<Record<Role, readonly RegExp[]>> = {
  variable: [
    /^(var(iable)?s?|(variable|var|column) ?name)$/,
    /^(dimension|question|field|column|factor|demographic|characteristic|attribute|merkmal)$/,
  ],
  category: [
    /^(categor(y|ies)|cat|levels?|kategorie|categor[ií]a|catégorie|modalité|ausprägung)$/,
    /^(answer|response|option|code|label|class)$/,
  ],
  value: [
    /\b(targets?|quota|goal|soll|ziel)\b/,
    /\b(pop(ulation)?|census|universe)\b/,
    /%|\b(percent(age)?s?|pct|shares?|prop(ortion)?s?|anteil|prozent)\b/,
    /^(counts?|freq(uency)?|n|number|total|estimate|people|persons|weight|anzahl)$/,
    /^(values?|obs value|wert|valeur|valor)$/,
  ],
  segment: [/^(segments?|stratum|strata|subgroup)$/],
};

/** How well a header suits a role: 0 is best, and `Infinity` not at all. */
export function rankFor(role: Role, header: string): number {
  const words = header
    .normalize("NFC")
    .toLowerCase()
    .replace(/[\s_.-]+/g, " ")
    .trim();
  // A sample's own figures often stand beside the targets.
  if (/\b(sample|unweighted|achieved|actual|moe|margin of error)\b/.test(words)) return Infinity;
  const rank = HEADERS[role].findIndex((pattern) => pattern.test(words));
  return rank < 0 ? Infinity : rank;
}

/** How many of the three needed roles the headers name. */
export function rolesNamed(headers: readonly string[]): number {
  const roles = ["variable", "category", "value"] as const;
  return roles.filter((role) => headers.some((header) => rankFor(role, header) < Infinity)).length;
}
