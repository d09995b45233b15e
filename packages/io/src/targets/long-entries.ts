import { looseName, refusal } from "@w/core/internal";
import { unguarded } from "../csv/cell-text.js";
import { isTotalName } from "../grid/total-name.js";
import type { Entry } from "./entry.js";
import type { LongColumns } from "./find-columns.js";
import { type Sheet, type SheetRow, textAt } from "./sheet.js";

/** Gives each name the spelling under which it first came, so that "Sex" and "sex " are one variable. */
function firstSpellings(): (name: string) => string {
  const spellings = new Map<string, string>();
  return (name) => {
    const key = /^[\d.]+$/.test(name) ? name : looseName(name);
    if (!spellings.has(key)) spellings.set(key, name);
    return spellings.get(key) ?? name;
  };
}

/** The targets in a long table. A blank variable or segment repeats the one above; headings and notes are passed over. */
export function longEntries({ names, rows }: Sheet, columns: LongColumns): Entry[] {
  const text = (row: SheetRow, column: number | undefined): string =>
    column === undefined ? "" : unguarded(textAt(row, column));
  const [variableNamed, segmentNamed] = [firstSpellings(), firstSpellings()];
  let variable = columns.variable === undefined ? names[columns.category] : "";
  let segment = "";
  const entries: Entry[] = [];
  for (const row of rows) {
    const [ownVariable, ownSegment, category] = [columns.variable, columns.segment, columns.category].map(
      (j) => text(row, j),
    );
    const repeatsHeader =
      category !== "" &&
      category === names[columns.category] &&
      text(row, columns.values[0]) === names[columns.values[0]];
    const totalled =
      category === "" && [ownVariable, ownSegment].some((name) => name !== "" && isTotalName(name));
    if (repeatsHeader) continue;
    if (ownVariable !== "" && !totalled) variable = variableNamed(ownVariable);
    if (ownSegment !== "" && !totalled) segment = segmentNamed(ownSegment);
    const blank = columns.values.every((j) => textAt(row, j) === "");
    if (blank && isTotalName(category)) continue;
    if (variable === "") throw refusal("invalid-targets", `The target on ${row.place} has no variable.`);
    for (const j of columns.values) {
      const own = columns.values.length > 1 ? names[j] : segment;
      entries.push({
        segment: own,
        variable,
        category: totalled ? "Total" : category,
        cell: row.cells.at(j) ?? null,
        place: row.place,
      });
    }
  }
  return entries;
}
