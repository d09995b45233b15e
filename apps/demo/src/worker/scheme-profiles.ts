import type { Table } from "@w/core";
import { tabulate, viewTable } from "@w/core/internal";
import type { FullScheme } from "@w/schemes";
import { IssueList, type Variable, columnsUsed, readDefinition, readVariable } from "@w/schemes/internal";
import type { Profile, Profiles } from "../draft/answers.js";

/** A variable's bands or choices before any merge, with the people in each. */
function profileOf(variable: Variable): Profile {
  const { multi, names: own } = variable;
  const levels = multi?.choices ?? variable;
  const { names, labels } = levels.merged?.from ?? levels;
  const [people] = tabulate([variable], new Float64Array(variable.codes.length).fill(1));
  const counts = new Float64Array(names.length);
  let blanks = 0;
  people.forEach((count, code) => {
    if (own[code] === undefined) blanks += count;
    else for (const level of new Set(multi?.ticks[code] ?? [code])) counts[level] += count;
  });
  const answers = names.flatMap((name, code) =>
    name === undefined ? [] : { name, label: labels[code] ?? name, count: counts[code] },
  );
  return { answers, distinct: answers.length, blanks, answered: multi && variable.codes.length - blanks };
}

/** The profiles of `columns`, with those of the variables that a scheme reads otherwise: as named bands, or as questions. */
export function withSchemeProfiles(
  columns: Profiles,
  variables: readonly string[],
  table: Table,
  scheme: FullScheme,
): Profiles {
  const issues = new IssueList();
  const definition = readDefinition(scheme, issues);
  const { banded = [] } = columnsUsed(scheme);
  const source = { view: viewTable(table), missingValues: definition.options.missingValues, issues };
  const profiles = new Map(columns);
  for (const name of variables) {
    const isDerived = definition.derive.has(name) || !columns.has(name);
    const variable = isDerived || banded.includes(name) ? readVariable(source, definition, name) : undefined;
    if (variable && (isDerived || variable.banded)) profiles.set(name, profileOf(variable));
  }
  return profiles;
}
