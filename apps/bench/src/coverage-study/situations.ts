import type { Estimate, Scheme, SurveyDesign, SurveyOptions } from "@w/weighting";
import { flatRollup, mean, range, rollup } from "d3-array";
import type { Person, Respondent } from "./population.js";

/** One row of the study: an estimate, and the population's figure that its interval should cover. */
export interface Situation {
  readonly title: string;
  readonly truth: number;
  readonly estimate: (design: SurveyDesign) => Estimate;
}

/** A way to weight a sample, and the situations that are estimated from it. They share its replicates, so more of them cost little. */
export interface StudiedWeighting {
  readonly scheme: Scheme;
  /** They are added to the strata and clusters. */
  readonly options?: SurveyOptions;
  /** For a scheme with steps, which cannot be linearised: what becomes of a sample in the field. */
  readonly fieldwork?: (sample: readonly Respondent[], random: () => number) => object[];
  readonly situations: readonly Situation[];
}

/** Owners, who earn more, take part more often than those who rent. */
const takesPart = ({ tenure }: Person, random: () => number): boolean =>
  random() < (tenure === "owns" ? 0.85 : 0.5);

/** One in ten is never reached, and some of the others refuse. Neither has an income or a vote. */
function withNonresponse(sample: readonly Respondent[], random: () => number): object[] {
  return sample.map((person) => {
    const status = random() < 0.1 ? "unreached" : takesPart(person, random) ? "complete" : "refused";
    return { ...person, status, ...(status !== "complete" && { income: null, vote: null }) };
  });
}

function targetsOf(
  people: readonly Person[],
  ...names: (keyof Person)[]
): Record<string, Record<string, number>> {
  const sharesOf = (name: keyof Person): Record<string, number> => {
    const answers = people.flatMap((person) => person[name] ?? []).map(String);
    return Object.fromEntries(rollup(answers, ({ length }) => length / answers.length, String));
  };
  return Object.fromEntries(names.map((name) => [name, sharesOf(name)]));
}

/** Everything that the study tries. To add a row, add a situation to one of these, or a new weighting. */
export function weightingsOf(people: readonly Person[]): StudiedWeighting[] {
  const where = (name: keyof Person, value: unknown): Person[] =>
    people.filter((each) => each[name] === value);
  const meanOf = (
    title: string,
    column: "income" | "uncommon" | "rare",
    among = people,
    within = {},
  ): Situation => ({
    title,
    truth: mean(among, (person) => person[column]) ?? NaN,
    estimate: (design) => design.mean(column, { within }),
  });
  const shareOf = (title: string, column: keyof Person, level: string): Situation => ({
    title,
    truth: where(column, level).length / people.length,
    estimate: (design) => design.proportion(column, level),
  });
  const inClusters = (count: number): Situation =>
    meanOf(`A subgroup in ${count} clusters`, "income", where("stratum", 0), {
      stratum: 0,
      psu: range(count),
    });
  const scheme = targetsOf(people, "sex", "age");
  const coast = where("area", "coast");
  const segments = { owns: scheme, rents: scheme };
  const statuses = { respondents: { status: "complete" }, unknown: { status: "unreached" } };
  const afterStep = (step: string): Situation[] => [
    meanOf(`${step}: a mean`, "income"),
    shareOf(`${step}: a share`, "vote", "yes"),
  ];
  const reference = flatRollup(
    people,
    ({ length }) => length,
    (each) => each.tenure,
    (each) => each.age,
  ).map(([tenure, age, count]) => ({ tenure, age, count }));
  return [
    {
      scheme,
      situations: [
        meanOf("A mean", "income"),
        shareOf("A share", "vote", "yes"),
        meanOf("A subgroup across all clusters", "income", where("age", "young"), { age: "young" }),
        ...[2, 3, 5, 9, 12].map(inClusters),
        meanOf("0s and 1s, with 8% of 1s", "uncommon"),
        meanOf("0s and 1s, with 1% of 1s", "rare"),
      ],
    },
    {
      scheme: { segment_by: "tenure", segments },
      situations: [
        meanOf("Segments without sizes: a mean", "income"),
        shareOf("Segments without sizes: a segment's share", "tenure", "owns"),
      ],
    },
    {
      scheme,
      options: { by: "tenure" },
      situations: [meanOf("`by`: a pooled mean", "income"), shareOf("`by`: a pooled share", "vote", "yes")],
    },
    {
      scheme: targetsOf(people, "age", "education"),
      options: { missing: "keep" },
      situations: [meanOf('`missing: "keep"`: a mean', "income")],
    },
    {
      scheme: targetsOf(coast, "sex", "age"),
      options: { where: { area: "coast" } },
      situations: [meanOf("`where` empties a quarter of the clusters", "income", coast)],
    },
    {
      scheme: { version: 1, nonresponse: { ...statuses, classes: ["tenure"] }, targets: scheme },
      fieldwork: withNonresponse,
      situations: afterStep("Nonresponse classes"),
    },
    {
      scheme: { version: 1, nonresponse: { ...statuses, model: ["tenure", "sex"] }, targets: scheme },
      fieldwork: withNonresponse,
      situations: afterStep("A nonresponse model"),
    },
    {
      scheme: { version: 1, propensity: { on: ["tenure", "age"] }, targets: targetsOf(people, "sex") },
      options: { reference, referenceWeight: "count" },
      fieldwork: (sample, random) => sample.filter((person) => takesPart(person, random)),
      situations: afterStep("Propensity"),
    },
  ];
}
