import { countOf, option } from "@w/core/internal";
import type { MatchedTable } from "../bind/match-table.js";
import type { Imputation } from "../bind/pool-table.js";
import type { Definition } from "../definition.js";
import { IssueList } from "../issue-list.js";
import { UNKNOWN, drawDonors, drawsFor } from "./hot-deck.js";
import { type Imputable, imputablesOf } from "./imputable.js";

/** Matches the table with some answers imputed. */
type Matcher = (imputations: readonly Imputation[], issues: IssueList) => MatchedTable | undefined;

/** The issues that say which answers were missing or had no target. Once those are imputed, binding no longer finds them. */
const ABOUT_STRAYS: readonly string[] = ["unknown-level", "joined-answers"];

/** Imputes some columns in turn, so that each is drawn in the light of the answers imputed before it. */
function imputeColumns(
  { context: { selection, options }, strata, baseColumn }: MatchedTable,
  columns: readonly Imputable[],
  { isWanted, within }: { isWanted: (column: Imputable) => boolean; within: "wave" | "stratum" },
  issues: IssueList,
): Imputation[] {
  const cellOfRow = selection.ofRow ?? new Int32Array(selection.size).map((_, row) => row);
  const stratumOfRow = cellOfRow.map((cell) => strata.codes[cell]);
  const stratum =
    within === "wave"
      ? { codes: stratumOfRow.map((code) => strata.outer[code]), size: strata.waves.length + 1 }
      : { codes: stratumOfRow, size: strata.size };
  const features = columns.map(({ answers, lacks }) => ({
    codes: cellOfRow.map((cell) => (lacks[cell] ? UNKNOWN : answers.codes[cell])),
    size: answers.size,
  }));
  return columns.flatMap((column, c) => {
    const { name, isMean, lacks, gives } = column;
    if (!isWanted(column) || !lacks.includes(1)) return [];
    const recipients: number[] = [];
    cellOfRow.forEach((cell, row) => lacks[cell] && recipients.push(row));
    const canDonate = (row: number): boolean =>
      gives[cellOfRow[row]] > lacks[cellOfRow[row]] && baseColumn?.values[row] !== 0;
    const { rows, donors } = drawDonors(
      { stratum, features: features.toSpliced(c, 1), recipients, canDonate },
      drawsFor(options.seed ?? 1, name),
    );
    if (rows.length < recipients.length) {
      const where =
        rows.length > 0
          ? ` in the segment or wave of ${countOf(recipients.length - rows.length, "row")}`
          : "";
      const details = `Nobody${where} gave an answer that has a target, so there is none to impute from. Check the column and ${option("missingValues")}, or leave it out of the targets.`;
      issues.error("unanswered-variable", details, { variable: name });
    }
    const { codes } = features[c];
    rows.forEach((row, k) => (codes[row] = codes[donors[k]]));
    return { name, isMean, rows, donors };
  });
}

/** The answers to impute for `missing: "impute"`. A row's segment comes first, as it decides which other answers the row needs. */
export function findImputations({ layout }: Definition, match: Matcher, issues: IssueList): Imputation[] {
  const imputations: Imputation[] = [];
  function matchSoFar(): MatchedTable | undefined {
    const found = new IssueList();
    const matched = match(imputations, found);
    const strays = found.toArray().filter(({ issueType }) => ABOUT_STRAYS.includes(issueType));
    issues.include([...found.errors, ...strays]);
    return found.errors.length === 0 ? matched : undefined;
  }
  let matched = matchSoFar();
  const segments = layout.kind === "segments" ? matched?.context.variables.get(layout.by) : undefined;
  if (matched && segments) {
    const names = [segments, ...(segments.parts ?? [])].map(({ name }) => name);
    const plan = { isWanted: ({ name }: Imputable) => names.includes(name), within: "wave" } as const;
    imputations.push(...imputeColumns(matched, imputablesOf(matched, segments), plan, issues));
    if (imputations.length > 0) matched = matchSoFar();
  }
  if (!matched) return [];
  const plan = { isWanted: () => true, within: "stratum" } as const;
  return [...imputations, ...imputeColumns(matched, imputablesOf(matched), plan, issues)];
}
