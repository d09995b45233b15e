// Published tables: what one holds, which of the survey's variables it has, and their sums.
import { type Issue, WeightingError } from "@w/core";
import { readRange } from "@w/core/internal";
import type { ReadOptions, ReadTargetsOptions, TargetSource } from "@w/io";
import { sourceOf } from "@w/io/internal";
import {
  type Breakdown,
  type Outline,
  namesAges,
  readOutline,
  readWantedTargets,
} from "@w/io/internal/reference";
import { type Note, notesOf } from "../draft/note.js";
import { glanceAt } from "./glance.js";
import type { OpenSurvey } from "./open-survey.js";

export interface CensusOutline {
  readonly breakdowns: readonly Breakdown[];
  /** The survey's columns that the table seems to have, each with the index of its breakdown. */
  readonly columns: readonly { readonly name: string; readonly breakdown: number }[];
}

/** Something that the user must choose, with the options that each choice sets. */
export type CensusQuestion = NonNullable<Issue["remedies"]>;

export interface CensusSums {
  readonly sources: readonly TargetSource[];
  /** For each variable, sentences on the cells of its targets. */
  readonly cells: readonly { readonly variable: string | null; readonly text: string }[];
  readonly questions: readonly CensusQuestion[];
  readonly notes: readonly Note[];
}

let outline: Outline | undefined;

/** Bands of ages reach at least this far. */
const MIDDLE_AGE = 45;

/** Whether bands are of ages, under a name that runs the word into another, as "recage" and "agecat" do. */
function seemAges(name: string, answers: readonly string[]): boolean {
  return /age/i.test(name) && answers.some((answer) => (readRange(answer)?.low ?? 0) >= MIDDLE_AGE);
}

export async function openCensus(
  survey: OpenSurvey,
  file: File,
  options: ReadOptions,
): Promise<CensusOutline> {
  const read = (outline = await readOutline(sourceOf(file), options));
  const ages = read.breakdowns.findIndex(({ kind }) => kind === "ages");
  const columns = (await glanceAt(survey)).flatMap(({ name, label, kind, answers }) => {
    const isAges = namesAges(name) || namesAges(label);
    if (kind === "numbers") return ages >= 0 && isAges ? { name, breakdown: ages } : [];
    const isWorded = answers.some((answer) => Number.isNaN(Number(answer)));
    const match = kind === "answers" && isWorded ? read.match(answers) : undefined;
    if (!match || match.found.length < Math.max(2, answers.length / 2)) return [];
    return match.breakdown !== ages || isAges || seemAges(name, answers)
      ? { name, breakdown: match.breakdown }
      : [];
  });
  return { breakdowns: read.breakdowns, columns };
}

/** Which of some levels the table that was last opened has. */
export function matchCensus(levels: readonly string[]): ReturnType<Outline["match"]> {
  return outline?.match(levels);
}

/** An issue without its advice on options, which the dialog's own controls replace. */
function withoutAdvice(issue: Issue): Issue {
  const sentences = issue.details.split(/(?<=\.) (?=\p{Lu})/u);
  const kept = sentences.filter(
    (text, k) => k === 0 || !/`(want|pick|prorate|cross|columns)\b|write this/.test(text),
  );
  return { ...issue, details: kept.join(" ") };
}

export async function sumCensus(file: File, options: ReadTargetsOptions): Promise<CensusSums> {
  const { sources, issues } = await readWantedTargets(sourceOf(file), options).catch((error: unknown) => {
    if (error instanceof WeightingError) return { sources: [], issues: error.issues };
    throw error;
  });
  const ofType = (type: string): Issue[] => issues.filter(({ issueType }) => issueType === type);
  const [asked, cells] = [ofType("choice-needed"), ofType("target-source")];
  return {
    sources,
    cells: cells.map(({ variable, details }) => ({ variable, text: details })),
    questions: asked.map(({ remedies = [] }) => remedies),
    notes: notesOf(
      issues.filter((each) => !asked.includes(each) && !cells.includes(each)).map(withoutAdvice),
    ),
  };
}
