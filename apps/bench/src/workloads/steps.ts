import { type Scheme, rake, surveyDesign } from "@w/weighting";
import { PANEL, type SyntheticSurvey, saveArrays, syntheticSurvey, uniformArrays } from "../synthetic.js";
import { timeCall, timePeer } from "../timing.js";
import type { Measurement, Workload } from "../workload.js";
import { outcome } from "./bootstrap.js";

const REPLICATES = 500;

/** Times the bootstrap on a panel in which two rows in three responded, under the scheme that `schemeOf` gives. */
function timeBootstrap(rows: number, schemeOf: (survey: SyntheticSurvey) => Scheme): Measurement {
  const survey = syntheticSurvey(rows, PANEL);
  const [chances] = uniformArrays(1, rows, 0, 1, 3);
  const responded = Uint8Array.from(chances, (chance, row) =>
    Number(chance < 0.55 + 0.03 * survey.codes[3][row]),
  );
  const table = { ...survey.coded, responded, y: outcome(survey) };
  return timeCall(() => {
    const design = surveyDesign(table, schemeOf(survey), { variance: "bootstrap", replicates: REPLICATES });
    return [design.mean("y").standardError];
  });
}

const nonresponse: Workload = {
  key: "nonresponse",
  title: `${REPLICATES} replicates through 36 nonresponse classes and raking`,
  rows: 1e5,
  tolerance: 0,
  contenders: [
    {
      name: "surveyDesign",
      measure: (rows) =>
        timeBootstrap(rows, ({ targets }) => ({
          version: 1,
          nonresponse: { respondents: { responded: 1 }, classes: ["v2", "v3"] },
          targets,
        })),
    },
    {
      name: "our raking alone",
      measure: (rows) => ({ ...timeBootstrap(rows, ({ targets }) => targets), answer: [] }),
    },
  ],
};

/** The levels of the categorical variables of the propensity model. Two columns of numbers make it ten. */
const LEVELS = [2, 6, 4, 9, 5, 3, 4, 3];

/** A sample followed by a reference ten times its size. The sample leans low on both numbers. */
function sampleAndReference(rows: number): {
  survey: SyntheticSurvey;
  numbers: Float64Array[];
  size: number;
} {
  const size = Math.round(rows / 11);
  const numbers = uniformArrays(2, rows, 0, 1, 4).map((column) =>
    column.map((value, row) => 100 * (row < size ? value ** 1.3 : value)),
  );
  const survey = syntheticSurvey(rows, LEVELS);
  for (const codes of survey.codes) for (let row = 0; row < size; row += 10) codes[row] = 0;
  return { survey, numbers, size };
}

const propensity: Workload = {
  key: "propensity",
  title: "Propensity on 10 variables, against a reference ten times the size",
  rows: 1.1e6,
  tolerance: 1e-6,
  contenders: [
    {
      name: "rake",
      measure(rows: number): Measurement {
        const { survey, numbers, size } = sampleAndReference(rows);
        const [sample, reference] = [
          [0, size],
          [size, rows],
        ].map(([start, end]) => ({
          ...Object.fromEntries(
            Object.entries(survey.coded).map(([name, { codes, levels }]) => [
              name,
              { codes: codes.subarray(start, end), levels },
            ]),
          ),
          x0: numbers[0].subarray(start, end),
          x1: numbers[1].subarray(start, end),
        }));
        const scheme = { version: 1, propensity: { on: Object.keys(sample) } };
        return timeCall(() => rake(sample, scheme, { reference }).weights);
      },
    },
    {
      name: "R glm",
      usualSizeOnly: true,
      measure(rows: number, folder: string): Measurement {
        const { survey, numbers, size } = sampleAndReference(rows);
        return timePeer("propensity.R", [
          saveArrays(folder, "codes", survey.codes),
          rows,
          saveArrays(folder, "x", numbers),
          size,
        ]);
      },
    },
  ],
};

export const steps: readonly Workload[] = [nonresponse, propensity];
