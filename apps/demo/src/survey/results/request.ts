// What the user asks of the weights: tables, the sample's design and the words on the downloads.
import { signal } from "@preact/signals";

/** The boxes and menus, each as its control holds it. "" is the default. */
const NO_TEXTS = {
  question: "",
  weight: "",
  blankWeights: "",
  missingAnswers: "",
  replicatePrefix: "",
  replicateType: "",
  replicateScale: "",
  rho: "",
  strata: "",
  psu: "",
  fpc: "",
  lonely: "",
  variance: "",
  replicates: "",
  seed: "",
  confidence: "",
  test: "",
  withinColumn: "",
  bookTitle: "",
  bookFormat: "",
  title: "",
  date: "",
  targetsSource: "",
  reportQuestion: "",
  replicateColumns: "",
  interviews: "",
};

const NO_LISTS = { banner: [], questions: [], means: [], shares: [], withinLevels: [] };

export type TextName = keyof typeof NO_TEXTS;
export type ListName = keyof typeof NO_LISTS;

/** A row for everyone who gave any of some answers. */
export interface Net {
  readonly question: string;
  readonly name: string;
  readonly levels: readonly string[];
}

/** Plain data, which can be stored as JSON. It names columns and answers, and holds nothing of any respondent. */
export interface Analysis
  extends Readonly<Record<TextName, string>>, Readonly<Record<ListName, readonly string[]>> {
  readonly nets: readonly Net[];
  /** The answers that take a person out of a table's base. */
  readonly leftOut: readonly Omit<Net, "name">[];
}

export const NO_ANALYSIS: Analysis = { ...NO_TEXTS, ...NO_LISTS, nets: [], leftOut: [] };

export const analysis = signal(NO_ANALYSIS);

export function ask(change: Partial<Analysis>): void {
  analysis.value = { ...analysis.value, ...change };
}

const COLUMN_TEXTS = ["weight", "strata", "psu", "fpc", "withinColumn", "reportQuestion"] as const;
const COLUMN_LISTS = ["banner", "questions"] as const;

/** The variables that an analysis cannot do without. */
export function variablesIn(now: Analysis): string[] {
  return [...new Set([...COLUMN_TEXTS, ...COLUMN_LISTS].flatMap((name) => now[name]))].filter(Boolean);
}

/** Takes some variables out of every menu and list that names them. */
export function stopUsing(variables: readonly string[]): void {
  const now = analysis.value;
  const texts = COLUMN_TEXTS.filter((name) => variables.includes(now[name])).map(
    (name) => [name, ""] as const,
  );
  const lists = COLUMN_LISTS.map(
    (name) => [name, now[name].filter((each) => !variables.includes(each))] as const,
  );
  ask({ ...Object.fromEntries(texts), ...Object.fromEntries(lists) });
}

const isText = (value: unknown): value is string => typeof value === "string";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const membersOf = (value: unknown): Map<string, unknown> =>
  new Map(typeof value === "object" && value !== null ? Object.entries(value) : []);

function isSound(name: string, value: unknown): boolean {
  if (Object.hasOwn(NO_TEXTS, name)) return isText(value);
  if (Object.hasOwn(NO_LISTS, name)) return isTexts(value);
  const isEntry = (entry: Map<string, unknown>): boolean =>
    isText(entry.get("question")) &&
    isTexts(entry.get("levels")) &&
    (name === "leftOut" || isText(entry.get("name")));
  return Object.hasOwn(NO_ANALYSIS, name) && Array.isArray(value) && value.map(membersOf).every(isEntry);
}

/** An analysis from storage. Whatever is absent or of the wrong shape has its default. */
export function readAnalysis(stored: unknown): Analysis {
  const sound = [...membersOf(stored)].filter(([name, value]) => isSound(name, value));
  return { ...NO_ANALYSIS, ...Object.fromEntries(sound) };
}
