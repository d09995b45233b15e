import { type Codes, allocateCodes, shareInterval, unanimousInterval } from "@w/core/internal";
import type { Domains } from "../request/domains.js";
import { type MultiQuestion, YES, isMulti, readQuestion } from "../request/question.js";
import { type LevelStatus, levelStatuses, tickStatuses } from "../request/ruled-out.js";
import type { Figure, Measure, MeasureSource, Statistic } from "./estimator.js";
import { byDomain } from "./together.js";
import { bySums, perWeight } from "./weighted-sums.js";

/** A categorical answer in each row. The code `statuses.length` is no answer. */
interface CodedAnswers {
  readonly codes: Codes;
  readonly statuses: readonly LevelStatus[];
  /** The levels whose shares are wanted. */
  readonly wanted: readonly { readonly code: number; readonly level: string | null }[];
}

/** `Σ w 1[level] / Σ w` in each domain, domain by domain. A row's influence is `(1[level] - share) / Σ w`. */
function sharesOver(domains: Domains, choices: CodedAnswers, weights: Float64Array): Statistic {
  const { list, codes: domainOfRow } = domains;
  const { codes: answers, statuses, wanted } = choices;
  const width = statuses.length;
  const none = list.length * width;
  const codes = allocateCodes(answers.length, none + 1);
  const counts = new Float64Array(none + 1);
  for (let row = 0; row < codes.length; row++) {
    codes[row] = domainOfRow[row] < list.length ? domainOfRow[row] * width + answers[row] : none;
    counts[codes[row]]++;
  }
  const sumInDomain = (sums: Float64Array, d: number): number => {
    let sum = 0;
    for (let code = 0; code < width; code++) sum += sums[d * width + code];
    return sum;
  };
  const estimator = bySums({
    sums: [{ groups: { codes, size: none + 1 } }],
    values([sums]) {
      const values = new Float64Array(list.length * wanted.length);
      list.forEach((domain, d) => {
        const weight = sumInDomain(sums, d);
        for (let j = 0; j < wanted.length; j++)
          values[d * wanted.length + j] = perWeight(sums[d * width + wanted[j].code], weight, domain);
      });
      return values;
    },
  });
  const shares = estimator.valuesAt(weights);

  const figures = list.flatMap((domain, d) => {
    const rows = sumInDomain(counts, d);
    return wanted.map(({ code, level }, j): Figure => {
      const share = shares[d * wanted.length + j];
      // A share of 0 or 1 is in doubt only if the answers made it so, and not the selection or a target of zero.
      const isUnanimous =
        (share === 0 || share === 1) &&
        counts[d * width + code] === share * rows &&
        statuses[code] === "open";
      return {
        domain,
        level,
        estimate: share,
        origin: 0,
        simpleVariance: (share * (1 - share)) / (domain.n - 1),
        interval: (margin, confidence) =>
          isUnanimous
            ? unanimousInterval(share, domain.effectiveSize, confidence)
            : shareInterval(share, margin),
      };
    });
  });
  return {
    ...estimator,
    size: figures.length,
    figures,
    influence(k, out) {
      const d = Math.floor(k / wanted.length);
      const { code } = wanted[k % wanted.length];
      const [no, yes] = [-shares[k] / list[d].weight, (1 - shares[k]) / list[d].weight];
      for (let row = 0; row < out.length; row++)
        out[row] = domainOfRow[row] !== d ? 0 : answers[row] === code ? yes : no;
    },
  };
}

/** The shares of some levels, among the rows with an answer. */
export function measureOfShares(choices: CodedAnswers, weights: Float64Array): Measure {
  const { codes, statuses, wanted } = choices;
  const answered = new Uint8Array(codes.length);
  for (let row = 0; row < codes.length; row++) answered[row] = Number(codes[row] < statuses.length);
  return {
    answered,
    figuresPerDomain: wanted.length,
    over: (domains) => sharesOver(domains, choices, weights),
  };
}

/** The share who ticked any of some choices, under the name `level`, among the rows with an answer. */
export function shareTicking(
  { sample, selection }: MeasureSource,
  question: MultiQuestion,
  levels: readonly number[],
  level: string,
): Measure {
  const statuses = tickStatuses(sample, selection, question, levels);
  return measureOfShares(
    { codes: question.ticked(levels), statuses, wanted: [{ code: YES, level }] },
    sample.weights,
  );
}

/** The share who ticked each choice. These need not make 100%. */
function sharesOfChoices(source: MeasureSource, question: MultiQuestion): Measure {
  const { levels } = question;
  // With no choices nobody has an answer, which is reported before any figure is asked for.
  const { answered } = shareTicking(source, question, [], "");
  return {
    answered,
    figuresPerDomain: levels.length,
    over: (domains) =>
      byDomain(levels.map((level, k) => shareTicking(source, question, [k], level).over(domains))),
  };
}

/** The share of each level of a variable, apart from those that `within` or `where` rules out. */
export function readShares(
  source: MeasureSource,
  { column }: { readonly column: string },
): Measure | undefined {
  const { sample, selection, issues } = source;
  const answers = readQuestion(sample, column, issues);
  if (!answers) return undefined;
  if (isMulti(answers)) return sharesOfChoices(source, answers);
  const statuses = levelStatuses(sample, selection, column, answers);
  const wanted = answers.levels.flatMap((level, code) =>
    statuses[code] === "ruled out" ? [] : { code, level },
  );
  return measureOfShares({ codes: answers.codes, statuses, wanted }, sample.weights);
}
