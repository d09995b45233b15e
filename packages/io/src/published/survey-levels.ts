import type { Issue } from "@w/core";
import {
  encodeColumn,
  findColumn,
  issue,
  listOf,
  nameMatcher,
  quote,
  readRange,
  throwIfErrors,
} from "@w/core/internal";
import { sortLevels } from "@w/schemes/internal";
import type { DataFile } from "../format.js";
import { readColumns } from "../read-columns.js";
import { nameKey } from "./label.js";
import { isContinuous, isNoAnswer, needsBands } from "./recode-answers.js";

type LevelsByVariable = Readonly<Record<string, readonly string[]>>;

/** Bands from the lowest, and other levels as they are. */
function inOrder(levels: readonly string[]): readonly string[] {
  const start = (level: string): number => Math.max(readRange(level)?.from ?? NaN, -Number.MAX_VALUE);
  return levels.map(start).some(Number.isNaN) ? levels : levels.toSorted((a, b) => start(a) - start(b));
}

/** A `want` with the levels of some of a survey's columns. Variables that are already wanted keep the levels given. */
export async function surveyLevels(
  file: DataFile,
  columns: readonly string[],
  given: LevelsByVariable,
): Promise<{ want: LevelsByVariable; issues: Issue[] }> {
  const issues: Issue[] = [];
  const isGiven = nameMatcher(Object.keys(given));
  const names = columns
    .filter((name) => isGiven(name).indexes.length === 0)
    .flatMap((name) => findColumn(file.names, name, issues) ?? []);
  throwIfErrors(issues);
  const { table } = await readColumns(file, { categorical: names, numeric: [] });
  const found = names.map((name) => {
    const { levels, labels, missingLevels, declared, codes } = encodeColumn(table[name], name);
    const used = new Set(codes);
    const answers = levels.flatMap((level, k) =>
      missingLevels?.has(level) || !used.has(k) ? [] : (labels?.[k] ?? level).trim(),
    );
    const skipped = answers.filter(isNoAnswer);
    const kept = [
      ...new Map(
        answers.filter((answer) => !isNoAnswer(answer)).map((answer) => [nameKey(answer), answer]),
      ).values(),
    ];
    if (skipped.length > 0)
      issues.push(
        issue(
          "warning",
          "missing-answers",
          `No target is made for ${listOf(skipped.map(quote))}, as a population table has no such level.`,
          { variable: name },
        ),
      );
    if (isContinuous(name, kept)) issues.push(needsBands(name, kept));
    if (kept.length === 0)
      issues.push(issue("error", "no-rows", "The column has no answers.", { variable: name }));
    return [name, inOrder(declared ? kept : sortLevels(kept))] as const;
  });
  throwIfErrors(issues);
  return { want: { ...Object.fromEntries(found), ...given }, issues };
}
