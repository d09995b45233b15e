// How often a book shows a letter where the population has no difference at all.
import { type BannerTable, type TablesOptions, surveyDesign } from "@w/weighting";
import { range } from "d3-array";
import { randomLcg, randomNormal } from "d3-random";
import { tableHead, tableRow } from "./table-row.js";

const [TOWNS, PEOPLE_A_TOWN] = [80, 15];
const QUESTIONS = range(5).map((k) => `q${k}`);
/** Where a hidden score is cut into answers, which then have about 25%, 40% and 35%. */
const CUTS = [-0.5, 0.6];
/** How much of a score's own variance a town shares, where the sample is clustered. */
const SHARED = 0.1;
const TARGETS = { sex: { 0: 50, 1: 50 }, degree: { 0: 70, 1: 30 }, age: { 0: 35, 1: 35, 2: 30 } };
const TESTS = ["design", "effective-base"] as const;

/** The banner's variables. None has any bearing on the answers. */
const BANNER = {
  sex: "Two sexes, found in every town",
  region: "Four regions, made of whole towns",
  minority: "A group of about 50, and the rest",
};

/** A synthetic sample with too many graduates and old people. Both give higher answers. */
function drawSample(random: () => number, isClustered: boolean): Record<string, number>[] {
  const normal = randomNormal.source(random)();
  const shared = isClustered ? SHARED : 0;
  return range(TOWNS).flatMap((town) => {
    const effects = QUESTIONS.map(() => Math.sqrt(shared) * normal());
    return range(PEOPLE_A_TOWN).map(() => {
      const [degree, age] = [Number(random() < 0.55), Math.floor(3 * random() ** 0.7)];
      const answers = QUESTIONS.map((name, k): [string, number] => {
        const score = 0.6 * degree + 0.3 * (age - 1) + effects[k] + Math.sqrt(1 - shared) * normal();
        return [name, CUTS.filter((cut) => score > cut).length];
      });
      const groups = { sex: Number(random() < 0.45), region: town % 4, minority: Number(random() < 0.04) };
      return { town, degree, age, ...groups, ...Object.fromEntries(answers) };
    });
  });
}

/** The comparisons that were made within one banner variable, and how many got a letter. */
function countLetters(
  tables: readonly BannerTable[],
  variable: string,
): [comparisons: number, letters: number] {
  let [comparisons, letters] = [0, 0];
  for (const { columns, rows } of tables) {
    const tested = [...columns.keys()].filter(
      (k) => columns[k].variable === variable && !columns[k].untested,
    );
    comparisons += (rows.length * tested.length * (tested.length - 1)) / 2;
    for (const { cells } of rows) for (const k of tested) letters += cells[k].above.length;
  }
  return [comparisons, letters];
}

/** The share of comparisons that got a letter at 95% confidence, under each test. */
interface LetterRates {
  readonly isClustered: boolean;
  readonly columns: string;
  readonly rates: readonly number[];
}

/** The rates in so many samples, without clusters and with them. The seeds are fixed. */
export function lettersStudy(samples: number): LetterRates[] {
  return [false, true].flatMap((isClustered) => {
    const random = randomLcg(3);
    const counts = Object.keys(BANNER).map(() => TESTS.map(() => ({ comparisons: 0, letters: 0 })));
    for (let s = 0; s < samples; s++) {
      const design = surveyDesign(
        drawSample(random, isClustered),
        TARGETS,
        isClustered ? { psu: "town" } : {},
      );
      TESTS.forEach((test, t) => {
        const options: TablesOptions = { questions: QUESTIONS, banner: Object.keys(BANNER), test };
        const tables = design.tables(options);
        Object.keys(BANNER).forEach((variable, v) => {
          const [comparisons, letters] = countLetters(tables, variable);
          counts[v][t].comparisons += comparisons;
          counts[v][t].letters += letters;
        });
      });
    }
    return Object.values(BANNER).map((columns, v) => ({
      isClustered,
      columns,
      rates: counts[v].map(({ comparisons, letters }) => letters / comparisons),
    }));
  });
}

export function lettersTable(rows: readonly LetterRates[]): string {
  const lines = rows.map(({ isClustered, columns, rates }) =>
    tableRow([
      isClustered ? "In clusters" : "No clusters",
      columns,
      ...rates.map((rate) => `${(100 * rate).toFixed(1)}%`),
    ]),
  );
  return [tableHead(["Sample", "Columns", ...TESTS.map((test) => `\`${test}\``)]), ...lines].join("\n");
}
