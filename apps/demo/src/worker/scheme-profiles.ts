// The answers that the editor lists: each variable as the scheme reads it, whether or not it has targets yet.
import { numericColumn, toNumber, viewTable } from "@w/core/internal";
import type { Where } from "@w/schemes";
import {
  type Definition,
  IssueList,
  type Variable,
  findJoinedAnswers,
  findNamedLevels,
  levelsInOrder,
  readColumn,
  readDefinition,
  readVariable,
  sortLevels,
  sourceColumns,
} from "@w/schemes/internal";
import type { Counts, Profile, Profiles } from "../draft/answers.js";
import type { ProfileRequest } from "../draft/profile-request.js";
import type { OpenSurvey } from "./open-survey.js";

/** A variable with more different answers than this is not listed in the editor. */
const MOST_ANSWERS = 300;
const MOST_CROSSED = 2000;
/** With more unlabelled numbers than this, a column is taken to hold measurements. */
const MOST_CODES = 15;

type Reader = (name: string) => Promise<Variable | undefined>;

/** Each row's set, as an index into `names`, or -1 for a row that is not weighted. */
interface RowSets {
  readonly names: readonly (string | null)[];
  readonly ofRow: Int32Array;
}

function readerOf(survey: OpenSurvey, definition: Definition): Reader {
  const known = new Map<string, Promise<Variable | undefined>>();
  const read = async (name: string): Promise<Variable | undefined> => {
    const view = viewTable(await survey.tableOf(columnsOf(definition, [name])));
    const { missingValues } = definition.options;
    return readVariable({ view, missingValues, issues: new IssueList() }, definition, name);
  };
  // What is wrong with a variable is for the weighting to say.
  return (name) => {
    const variable = known.get(name) ?? read(name).catch(() => undefined);
    known.set(name, variable);
    return variable;
  };
}

function columnsOf(
  definition: Definition,
  names: readonly string[],
): Record<"categorical" | "numeric", string[]> {
  const { categorical, numeric } = sourceColumns(definition, names);
  return { categorical: [...categorical], numeric: [...numeric] };
}

async function rowTest(read: Reader, wheres: readonly Where[]): Promise<(row: number) => boolean> {
  const tests: ((row: number) => boolean)[] = [];
  for (const [name, levels] of wheres.flatMap(Object.entries<Where[string]>)) {
    const variable = await read(name);
    if (!variable) continue;
    const fits = new Uint8Array(variable.size);
    for (const { codes } of findNamedLevels(variable, [levels].flat().map(String)))
      for (const code of codes) fits[code] = 1;
    tests.push((row) => fits[variable.codes[row]] === 1);
  }
  return tests.reduce(
    (others, test) => (row) => others(row) && test(row),
    () => true,
  );
}

async function baseWeights(survey: OpenSurvey, name: string): Promise<Float64Array | undefined> {
  const view = viewTable(await survey.tableOf({ categorical: [], numeric: [name] }));
  return readColumn(
    view,
    name,
    new IssueList(),
    (column) => numericColumn(view.column(column), column).values,
  );
}

async function rowSets(
  read: Reader,
  survey: OpenSurvey,
  { filters, sets, baseWeight }: ProfileRequest,
): Promise<RowSets> {
  const { rows } = survey;
  const base = baseWeight === "" ? undefined : await baseWeights(survey, baseWeight).catch(() => undefined);
  const isKept = await rowTest(read, filters);
  const all = new Int32Array(rows);
  for (let row = 0; row < rows; row++) if (!isKept(row) || base?.[row] === 0) all[row] = -1;
  for (const [index, { where }] of sets.entries()) {
    const isIn = await rowTest(read, [where]);
    for (let row = 0; row < rows; row++) if (all[row] === 0 && isIn(row)) all[row] = index + 1;
  }
  return { names: [null, ...sets.map(({ name }) => name)], ofRow: all };
}

/** The people who gave each of `size` answers, from those with each code. */
function countsOf(variable: Variable, people: Float64Array, size: number, places: Int32Array): Counts {
  const { names, multi, aside } = variable;
  const counts = new Array<number>(size).fill(0);
  let [all, blanks, unbanded] = [0, 0, 0];
  people.forEach((count, code) => {
    all += count;
    if (aside.get(code) === "unbanded") unbanded += count;
    if (names[code] === undefined) blanks += count;
    else
      for (const level of new Set(multi?.ticks[code] ?? [code]))
        if (places[level] >= 0) counts[places[level]] += count;
  });
  return { counts, blanks, unbanded, answered: multi && all - blanks };
}

/** A variable's answers, bands, combinations or choices before any merge, with the people in each. */
function profileOf(merged: Variable, sets: RowSets): Profile {
  const variable = merged.merged?.from ?? merged;
  const choices = variable.multi?.choices ?? variable;
  const { names, labels, aside, ordered, parts, banded } = choices.merged?.from ?? choices;
  const codeOf = new Map(names.flatMap((name, code) => (name === undefined ? [] : [[name, code] as const])));
  const isListed = codeOf.size <= (parts ? MOST_CROSSED : MOST_ANSWERS);
  const order = !isListed ? [] : ordered || variable.multi ? [...codeOf.keys()] : sortLevels(codeOf.keys());
  const placeOf = new Map(order.map((name, place) => [name, place]));
  const places = Int32Array.from(names, (name) => (name === undefined ? -1 : (placeOf.get(name) ?? -1)));

  const { size, codes } = variable;
  const [whole, ...within] = [null, ...(isListed ? sets.names : [])].map(() => new Float64Array(size));
  for (let row = 0; row < codes.length; row++) {
    const set = isListed ? sets.ofRow[row] : -1;
    whole[codes[row]]++;
    if (set >= 0) within[0][codes[row]]++;
    if (set > 0) within[set][codes[row]]++;
  }
  const count = (people: Float64Array): Counts => countsOf(variable, people, order.length, places);
  const { counts, ...totals } = count(whole);
  const sample = labels.slice(0, MOST_ANSWERS);
  const numbers = sample.filter((label) => Number.isFinite(toNumber(label))).length;
  return {
    ...totals,
    answers: order.map((name, place) => {
      const code = codeOf.get(name) ?? 0;
      return { name, label: labels[code] ?? name, count: counts[place], aside: aside.get(code) };
    }),
    distinct: codeOf.size,
    within: new Map(within.map((people, set) => [sets.names[set], count(people)])),
    numbers:
      (banded ?? parts ?? variable.multi) || 2 * numbers < sample.length
        ? undefined
        : numbers > MOST_CODES
          ? "measurements"
          : "codes",
    bands: banded && [...banded.bins.keys()],
    separator: findJoinedAnswers(variable)?.separator,
    axes: parts?.map((part) => (part.size > MOST_ANSWERS ? [] : levelsInOrder(part))),
  };
}

/** The profiles of those variables that the survey has. */
export async function profilesOf(survey: OpenSurvey, request: ProfileRequest): Promise<Profiles> {
  const definition = readDefinition(request.scheme, new IssueList());
  // One pass over the file gets every column.
  await Promise.allSettled([(async () => survey.tableOf(columnsOf(definition, request.variables)))()]);
  const read = readerOf(survey, definition);
  const sets = await rowSets(read, survey, request);
  const { names, labels } = survey.file;
  const profiles = new Map<string, Profile>();
  for (const name of request.variables) {
    const variable = await read(name);
    const label = labels?.[names.indexOf(name)];
    if (variable)
      profiles.set(name, { ...profileOf(variable, sets), label: label === name ? undefined : label });
  }
  return profiles;
}
