const TOTAL =
  /^((grand|sub)[ -]?)?(totals?|sum|totale|totaal|gesamt|insgesamt|summe|ensemble)(:|\s*\(.*\))?$/i;

/** Whether a row with this category, or with none, is a total whatever its value. */
export function isTotalName(category: string): boolean {
  return TOTAL.test(category) || category === "";
}
