import { surveyDesign } from "@w/weighting";
import { PANEL, type SyntheticSurvey, saveArrays, syntheticSurvey } from "../synthetic.js";
import { timeCall, timePeer } from "../timing.js";
import type { Measurement, Workload } from "../workload.js";

const QUESTIONS = 200;
/** R would take minutes over them all, and each table costs it the same. */
const TIMED_IN_R = 2;

const surveyOf = (rows: number): SyntheticSurvey =>
  syntheticSurvey(rows, [...PANEL, ...new Array<number>(QUESTIONS).fill(5)]);

export const tables: Workload = {
  key: "tables",
  title: `${QUESTIONS} tables of 29 columns, with errors and letters`,
  rows: 2e4,
  tolerance: 1e-6,
  contenders: [
    {
      name: "design.tables",
      measure(rows: number): Measurement {
        const { coded, targets } = surveyOf(rows);
        const names = Object.keys(coded);
        const [banner, questions] = [names.slice(0, PANEL.length), names.slice(PANEL.length)];
        const scheme = Object.fromEntries(banner.map((name) => [name, targets[name]]));
        return timeCall(() => {
          const [first] = surveyDesign(coded, scheme).tables({ questions, banner });
          return first.rows[0].cells
            .slice(1)
            .flatMap(({ estimate, standardError }) => [estimate, standardError]);
        });
      },
    },
    {
      name: "R survey, scaled up",
      usualSizeOnly: true,
      measure(rows: number, folder: string): Measurement {
        const codes = surveyOf(rows).codes.slice(0, PANEL.length + TIMED_IN_R);
        const timed = timePeer("tables.R", [saveArrays(folder, "codes", codes), rows, PANEL.length]);
        return { ...timed, milliseconds: (timed.milliseconds * QUESTIONS) / TIMED_IN_R };
      },
    },
  ],
};
