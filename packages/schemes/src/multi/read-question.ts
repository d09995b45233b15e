import { type ResponseSet, findQuestion, looseName, missingValuesIn, quote } from "@w/core/internal";
import { columnVariable } from "../bind/column-variable.js";
import { type VariableSource, readColumn } from "../bind/read-column.js";
import type { Variable } from "../bind/variable.js";
import type { Multi } from "../definition.js";
import { type ChoiceColumn, tickedColumns } from "./choice-columns.js";
import { findJoinedAnswers, joinedVariable } from "./joined-answers.js";
import { type TickedColumn, choiceList, multiVariable, singleIfPossible } from "./multi-variable.js";

function readChoiceColumn(
  { view, missingValues, issues }: VariableSource,
  [choice, name]: readonly [string, string],
): ChoiceColumn | undefined {
  const encoded = readColumn(view, name, issues, (found) => view.encoded(found));
  return (
    encoded && { choice, column: columnVariable(name, encoded, missingValues), blank: encoded.levels.length }
  );
}

function readAll(
  source: VariableSource,
  choices: Iterable<readonly [string, string]>,
): ChoiceColumn[] | undefined {
  const columns = Array.from(choices, (each) => readChoiceColumn(source, each));
  return columns.every((column) => column !== undefined) ? columns : undefined;
}

/** A question from the column of each choice. */
function fromChoiceColumns(
  { issues }: VariableSource,
  name: string,
  columns: readonly ChoiceColumn[],
  blankIsMissing: boolean,
): Variable | undefined {
  const ticked = tickedColumns(name, columns, blankIsMissing, issues);
  const choices = columns.map(({ choice }) => choice);
  return ticked && multiVariable(choiceList(name, choices, true), ticked);
}

/** A question as a scheme derives it: from joined cells, or from a column for each choice. */
export function readMulti(source: VariableSource, name: string, how: Multi): Variable | undefined {
  const columns = readAll(source, how.kind === "joined" ? [[name, how.from]] : how.columns);
  if (!columns) return undefined;
  if (how.kind === "choices") return fromChoiceColumns(source, name, columns, false);
  const variable = joinedVariable(
    { ...columns[0].column, name },
    how.separator,
    missingValuesIn(how.from, source.missingValues),
  );
  const other = variable.multi && findJoinedAnswers(variable.multi.choices)?.separator;
  if (other !== undefined) {
    const details = `Some answers seem to be joined by ${quote(other)}, but the separator is ${quote(how.separator)}, so each such list counts as one choice. Check the separator.`;
    source.issues.warn("joined-answers", details, { variable: name });
  }
  return variable;
}

/** An SPSS set in which each column is a choice. A choice goes by its label, or by its column's name. */
function dichotomySet(
  name: string,
  columns: readonly ChoiceColumn[],
  { counted, namedByValue }: ResponseSet & { kind: "dichotomies" },
): Variable {
  const isCounted = (level: string | undefined): boolean =>
    level !== undefined && looseName(level) === looseName(counted);
  const names = columns.map(({ column }) => column.name);
  const labels = columns.map(
    ({ choice, column }) =>
      (namedByValue ? column.labels[column.names.findIndex(isCounted)] : undefined) ?? choice,
  );
  const ticked = columns.map(({ column }, c) => ({
    ...column,
    ticks: column.names.map((level, code) =>
      isCounted(level) ? [c] : level === undefined || column.aside.has(code) ? undefined : [],
    ),
  }));
  return multiVariable({ ...choiceList(name, names, true), labels }, ticked);
}

/** An SPSS set whose columns hold the first choice that was mentioned, the second, and so on. */
function categorySet(name: string, columns: readonly ChoiceColumn[]): Variable {
  const labelOf = new Map<string, string>();
  for (const { column } of columns)
    column.names.forEach((level, code) => {
      if (level === undefined || column.aside.has(code) || (labelOf.get(level) ?? level) !== level) return;
      labelOf.set(level, column.labels[code] ?? level);
    });
  const choiceOf = new Map<string | undefined, number[]>(
    Array.from(labelOf.keys(), (level, c) => [level, [c]]),
  );
  const ticked = columns.map(({ column }): TickedColumn => ({
    ...column,
    ticks: column.names.map((level, code) => (column.aside.has(code) ? undefined : choiceOf.get(level))),
  }));
  return multiVariable(
    { ...choiceList(name, [...labelOf.keys()], true), labels: [...labelOf.values()] },
    ticked,
  );
}

function readSet(source: VariableSource, name: string, set: ResponseSet): Variable | undefined {
  const columns = readAll(source, set.choices);
  if (!columns) return undefined;
  if (set.kind === "dichotomies") return dichotomySet(name, columns, set);
  if (set.kind === "categories") return categorySet(name, columns);
  return fromChoiceColumns(source, name, columns, true);
}

/**
 * A reader for the question that a table spreads over several columns, if `name` means one and no column.
 * A row with nothing in any of them was not asked, or skipped the question, and so is missing.
 */
export function spreadQuestion(
  source: VariableSource,
  name: string,
): (() => Variable | undefined) | undefined {
  const set = findQuestion(source.view, name);
  if (!set) return undefined;
  return () => {
    const variable = readSet(source, name, set);
    return variable && singleIfPossible(variable);
  };
}
