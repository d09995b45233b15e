import type { Level } from "@w/core";
import { looseName, printable, quote } from "@w/core/internal";
import { missingTest } from "../bind/column-variable.js";
import type { Variable } from "../bind/variable.js";
import { choiceList, multiVariable } from "./multi-variable.js";

/** The separators that survey tools put between answers, the least likely to be punctuation first. */
const SEPARATORS = [";", "|", ","];
/** So many different cells are enough to tell whether they are joined answers. */
const MOST_EXAMINED = 2000;

function piecesOf(cell: string, separator: string): string[] {
  return cell
    .split(separator)
    .map((piece) => piece.trim())
    .filter((piece) => piece !== "");
}

/** A column of cells such as "TV;Web" as a question. A cell is missing if it is blank, or holds only `missingValues`. */
export function joinedVariable(
  cells: Variable,
  separator: string,
  missingValues?: readonly Level[],
): Variable {
  const isDeclared = missingTest(missingValues);
  const choiceOf = new Map<string, number>();
  const ticks = cells.labels.map((cell, code) => {
    if (cell === undefined || cells.aside.has(code)) return undefined;
    const pieces = piecesOf(cell, separator).filter((piece) => !isDeclared(piece));
    for (const piece of pieces) if (!choiceOf.has(piece)) choiceOf.set(piece, choiceOf.size);
    return pieces.length > 0 ? pieces.flatMap((piece) => choiceOf.get(piece) ?? []) : undefined;
  });
  return multiVariable(choiceList(cells.name, [...choiceOf.keys()], false), [{ ...cells, ticks }]);
}

/**
 * Whether cells are lists of choices. Most pieces must recur, and some must move between the first place and a
 * later one or stand alone, as they do not in "Yes, often" and "No, often". `named` pieces count as standing alone.
 */
function areJoined(cells: readonly string[], separator: string, named: readonly string[]): boolean {
  const lists = cells.map((cell) => piecesOf(cell, separator).map(looseName));
  const joined = lists.filter((pieces) => pieces.length > 1);
  if (
    separator === "," &&
    cells.every((cell) => !cell.includes(",") || /^\W*\d+(,\d+|(,\d{3})+[.\d]*)\W*$/.test(cell))
  )
    return false;
  // Cells such as "1|1", "1|2" and "2|1" are keys made of two codes: nobody ticks one choice twice.
  const equallyLong = lists.every(({ length }) => length === lists[0].length);
  if (equallyLong && joined.some((pieces) => new Set(pieces).size < pieces.length)) return false;
  const leading = new Set([...lists.map(([first]) => first), ...named.map(looseName)]);
  const moving = joined.filter(([, ...later]) => later.some((piece) => leading.has(piece)));
  const uses = new Map<string, number>();
  for (const piece of [...lists.flat(), ...named.map(looseName)]) uses.set(piece, (uses.get(piece) ?? 0) + 1);
  const pieces = joined.flat();
  const recurring = pieces.filter((piece) => (uses.get(piece) ?? 0) > 1);
  return moving.length > 0 && 4 * moving.length >= joined.length && 2 * recurring.length > pieces.length;
}

/**
 * Recognises a column of joined answers that is being read as an ordinary variable, whose levels are `named`.
 * Gives its separator, and two sentences with the `derive` to write.
 */
export function findJoinedAnswers(
  { name, labels, parts, banded, multi }: Pick<Variable, "name" | "labels" | "parts" | "banded" | "multi">,
  named: readonly string[] = [],
): { separator: string; advice: string } | undefined {
  if (parts ?? banded ?? multi) return undefined;
  const cells = [...new Set(labels.slice(0, MOST_EXAMINED))].filter((cell) => cell !== undefined);
  const separator = SEPARATORS.find(
    (each) =>
      cells.some((cell) => cell.includes(each)) &&
      !named.some((level) => level.includes(each)) &&
      areJoined(cells, each, named),
  );
  if (separator === undefined) return undefined;
  const example = cells.find((cell) => piecesOf(cell, separator).length > 1);
  const derive = printable(JSON.stringify({ [name]: { multi: name, separator } }));
  const advice = `Cells such as ${quote(example)} seem to hold several answers. To count each choice on its own, use a scheme with "version": 1 and "derive": ${derive}.`;
  return { separator, advice };
}
