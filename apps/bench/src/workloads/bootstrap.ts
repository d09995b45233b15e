import { surveyDesign } from "@w/weighting";
import { PANEL, type SyntheticSurvey, saveArrays, syntheticSurvey, uniformArrays } from "../synthetic.js";
import { timeCall, timePeer } from "../timing.js";
import type { Measurement, Workload } from "../workload.js";

const REPLICATES = 200;

/** An outcome that partly follows one of the raked variables. */
export function outcome({ codes }: SyntheticSurvey): Float64Array {
  return uniformArrays(1, codes[0].length, 0, 1e4, 2)[0].map((noise, row) => noise + 1000 * codes[1][row]);
}

export const bootstrap: Workload = {
  key: "bootstrap",
  title: `A mean's standard error by ${REPLICATES} raked replicates`,
  rows: 1e5,
  // Each side draws its own replicates, so two standard errors differ by about 7% by chance.
  tolerance: 0.25,
  contenders: [
    {
      name: "surveyDesign",
      measure(rows: number): Measurement {
        const survey = syntheticSurvey(rows, PANEL);
        const table = { ...survey.coded, y: outcome(survey) };
        return timeCall(() => {
          const { estimate, standardError } = surveyDesign(table, survey.targets, {
            variance: "bootstrap",
            replicates: REPLICATES,
          }).mean("y");
          return [estimate, standardError];
        });
      },
    },
    {
      name: "R survey",
      usualSizeOnly: true,
      measure(rows: number, folder: string): Measurement {
        const survey = syntheticSurvey(rows, PANEL);
        return timePeer("bootstrap.R", [
          saveArrays(folder, "codes", survey.codes),
          rows,
          saveArrays(folder, "y", [outcome(survey)]),
          REPLICATES,
        ]);
      },
    },
  ],
};
