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
}

export const NO_ANALYSIS: Analysis = { ...NO_TEXTS, ...NO_LISTS, nets: [] };

export const analysis = signal(NO_ANALYSIS);

export function ask(change: Partial<Analysis>): void {
  analysis.value = { ...analysis.value, ...change };
}

const isText = (value: unknown): value is string => typeof value === "string";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const membersOf = (value: unknown): Map<string, unknown> =>
  new Map(typeof value === "object" && value !== null ? Object.entries(value) : []);

function isNet(value: unknown): boolean {
  const net = membersOf(value);
  return isText(net.get("question")) && isText(net.get("name")) && isTexts(net.get("levels"));
}

/** An analysis from storage. Whatever is absent or of the wrong shape has its default. */
export function readAnalysis(stored: unknown): Analysis {
  const sound = [...membersOf(stored)].filter(([name, value]) =>
    name === "nets"
      ? Array.isArray(value) && value.every(isNet)
      : Object.hasOwn(NO_LISTS, name)
        ? isTexts(value)
        : Object.hasOwn(NO_TEXTS, name) && isText(value),
  );
  return { ...NO_ANALYSIS, ...Object.fromEntries(sound) };
}
