import { type DecimalMark, markShownBy, refusal } from "@w/core/internal";
import { ambiguousNumber } from "../../text/number-column.js";
import type { Facts } from "../facts.js";
import { readingsOfFigure } from "../layout/cell-kind.js";

/** Reads a fact's figure, which is `NaN` where the table gives none. */
export type FigureReader = (fact: number) => number;

const MOST_EXAMINED = 100_000;

/** Whether a cell holds the dash that most offices write for nobody. */
export function isDash(facts: Facts, fact: number): boolean {
  const cell = facts.cell(fact);
  return typeof cell === "string" && /^\s*\p{Pd}\s*$/u.test(cell);
}

/** The decimal mark that the table's other figures show. Between commas, a comma in a figure groups thousands. */
function findMark(facts: Facts, doubtful: string, delimiter: string | undefined): DecimalMark {
  const votes = { ".": 0, ",": 0 };
  for (let fact = 0; fact < Math.min(facts.rows.length, MOST_EXAMINED); fact++) {
    const cell = facts.cell(fact);
    const mark = typeof cell === "string" ? markShownBy(readingsOfFigure(cell)) : undefined;
    if (mark) votes[mark]++;
  }
  if (votes["."] !== votes[","]) return votes["."] > votes[","] ? "." : ",";
  if (delimiter === "," && doubtful.includes(",")) return ".";
  throw refusal("ambiguous-number", `In this table, ${ambiguousNumber(doubtful)}`);
}

export function figureReader(
  facts: Facts,
  given: DecimalMark | undefined,
  delimiter: string | undefined,
): FigureReader {
  let mark = given;
  return (fact) => {
    const cell = facts.cell(fact);
    const { ".": point, ",": comma } = readingsOfFigure(cell);
    if (point === undefined && comma === undefined) return isDash(facts, fact) ? 0 : NaN;
    const doubtful = point !== undefined && comma !== undefined && point !== comma;
    if (doubtful) mark ??= findMark(facts, String(cell), delimiter);
    const value = (mark === "," ? (comma ?? point) : (point ?? comma)) ?? NaN;
    // Census tables use numbers such as -666666666 to mark that there is no estimate.
    return value < 0 ? NaN : value;
  };
}
