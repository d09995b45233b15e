import { type DecimalMark, markShownBy, readingsOf } from "@w/core/internal";

/** Whether "1,3" could as well be two ticked boxes, which survey platforms list in rising order. */
export function couldBeChoices(text: string): boolean {
  const [first, second] = text.split(",").map(Number);
  return /^[1-9]\d?,[1-9]\d?$/.test(text) && first < second;
}

/** The decimal mark that a table's columns of numbers agree on, if they show one beyond doubt. */
export function markOf(
  rows: readonly (readonly string[])[],
  choicesLikely: boolean,
): DecimalMark | undefined {
  const shown = new Set<DecimalMark | undefined>();
  for (let j = 0; j < (rows.at(0)?.length ?? 0); j++) {
    const marked = rows.map((row) => row.at(j) ?? "").filter((cell) => /\d[.,]\d/.test(cell));
    const readings = marked.map(readingsOf);
    if (readings.some((each) => (each["."] ?? each[","]) === undefined)) continue;
    if (choicesLikely && marked.every(couldBeChoices)) continue;
    for (const each of readings) shown.add(markShownBy(each));
  }
  if (shown.has(".") === shown.has(",")) return undefined;
  return shown.has(",") ? "," : ".";
}
