import { listOf, looseName, option, quote, toNumber } from "@w/core/internal";
import { looksMissing } from "../bind/stray-advice.js";
import type { Variable } from "../bind/variable.js";
import type { IssueList } from "../issue-list.js";
import type { TickedColumn } from "./multi-variable.js";

const TICKED = /^(1|y|yes|true|on|x|selected|checked|ticked|mentioned|ja|oui|s[ií]|sim|wahr|vrai)$/;
const UNTICKED =
  /^(0|n|no|false|off|(not |un)(selected|checked|ticked|mentioned|quoted)|nein|non|nee|n[aã]o|falsch|faux|nicht (gewählt|genannt))$/;
/** A choice whose column holds whatever the respondent wrote. */
const WRITE_IN = /\bother\b|specify|sonstige|\bautre|\botr[oa]|\banders/i;

/** What a column of one choice says at each code. A declared missing value says nothing, and neither does a blank. */
type Mark = "ticked" | "unticked" | "blank" | "missing";

function marksOf({ names, labels, aside }: Variable, choice: string, blank: number): Mark[] {
  return names.map((name, code) => {
    if (name === undefined || aside.has(code)) return code === blank ? "blank" : "missing";
    const [value, label] = [name, labels[code] ?? name].map(looseName);
    // A column may hold its choice's own text, and the choice may be "No".
    if (label === looseName(choice) && value !== "0") return "ticked";
    return UNTICKED.test(label) || (UNTICKED.test(value) && !TICKED.test(label)) ? "unticked" : "ticked";
  });
}

/** Why a column's values cannot all mean a tick, as 1 and 2 cannot; or `undefined` if they can. */
function doubtAbout({ labels, codes }: Variable, marks: readonly Mark[], choice: string): string | undefined {
  const used = new Set(codes);
  const values = [...new Set(labels.filter((_, code) => marks[code] === "ticked" && used.has(code)))].map(
    String,
  );
  const others = values.filter(
    (each) => !TICKED.test(looseName(each)) && looseName(each) !== looseName(choice),
  );
  const isWrittenIn =
    WRITE_IN.test(choice) && others.some((each) => toNumber(each) === Infinity && !looksMissing(each));
  if (others.length === 0 || isWrittenIn) return undefined;
  const markers = others.filter(looksMissing);
  if (markers.length > 0)
    return `holds ${listOf(markers.map(quote))}. If that means no answer, declare it with ${option("missingValues", markers)}.`;
  if (new Set(values.map(looseName)).size === 1) return undefined;
  return `holds ${listOf(values.map(quote), 5)}, so it is not clear what means a tick. Recode the column so that an unticked choice is blank, 0, "no" or "false".`;
}

/** The column of one choice. `blank` is the code of its blank cells. */
export interface ChoiceColumn {
  readonly choice: string;
  readonly column: Variable;
  readonly blank: number;
}

/**
 * Reads each choice's ticks. A row is missing if it has a declared missing value, and every other column is blank
 * or missing too. A row of blanks has ticked nothing, unless `blankIsMissing`. Returns `undefined` if a column is unclear.
 */
export function tickedColumns(
  variable: string,
  columns: readonly ChoiceColumn[],
  blankIsMissing: boolean,
  issues: IssueList,
): TickedColumn[] | undefined {
  const marks = columns.map(({ column, choice, blank }) => marksOf(column, choice, blank));
  const doubts = columns.flatMap(({ column, choice }, c) => {
    const doubt = doubtAbout(column, marks[c], choice);
    return doubt ? `The column ${quote(column.name)} ${doubt}` : [];
  });
  for (const details of doubts) issues.error("unclear-choice", details, { variable });
  if (doubts.length > 0) return undefined;

  const ticked = columns.map(({ column }, c): TickedColumn => {
    const ticks = marks[c].map((mark) => (mark === "ticked" ? [c] : mark === "unticked" ? [] : undefined));
    return { ...column, ticks };
  });
  if (blankIsMissing) return ticked;

  const hasMissing = new Uint8Array(columns[0].column.codes.length);
  columns.forEach(({ column: { codes } }, c) => {
    if (!marks[c].includes("missing")) return;
    for (let row = 0; row < codes.length; row++) if (marks[c][codes[row]] === "missing") hasMissing[row] = 1;
  });
  return [...ticked, { codes: hasMissing, size: 2, ticks: [[], undefined] }];
}
