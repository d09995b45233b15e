import type { FormControl } from "../../draft/controls.js";
import type { TextName } from "./request.js";

/** The control for each box and menu of an analysis. Those that are options of the libraries have their names. */
export const ANALYSIS_CONTROLS = {
  question: { label: "Question" },
  weight: { label: "Weights to use", none: "Those made from the targets" },
  blankWeights: { label: "Rows with no weight", choices: { "": "Stop and tell me", exclude: "Exclude" } },
  missingAnswers: {
    label: "Answers to leave out",
    hint: "One on each line, such as Refused or -99.",
    lines: 2,
  },
  replicatePrefix: { label: "Replicate weights begin with", placeholder: "There are none" },
  replicateType: {
    label: "Kind of replicates",
    choices: {
      "": "Not known: give a scale",
      bootstrap: "Bootstrap",
      jackknife: "Jackknife",
      brr: "Balanced repeated",
      fay: "Fay's method",
      sdr: "Successive difference",
    },
  },
  replicateScale: { label: "Scale of the replicates" },
  rho: { label: "Fay's coefficient" },
  strata: { label: "Strata", none: "None" },
  psu: { label: "Clusters", none: "None" },
  fpc: { label: "Clusters in the population", none: "Very many" },
  lonely: {
    label: "A stratum with one cluster",
    choices: { "": "Stop and tell me", certainty: "Was sure to be drawn", adjust: "Compare with the whole" },
  },
  variance: {
    label: "Margins of error by",
    choices: {
      "": "The usual method",
      linearized: "Linearisation",
      jackknife: "Jackknife",
      bootstrap: "Bootstrap",
    },
  },
  replicates: { label: "Bootstrap replicates", placeholder: "500" },
  seed: { label: "Seed for the bootstrap", placeholder: "1" },
  confidence: {
    label: "Confidence of the letters",
    choices: { "0.8": "80%", "0.9": "90%", "": "95%", "0.99": "99%" },
  },
  test: {
    label: "Test",
    choices: { "": "Allow for the weighting", "effective-base": "Effective bases, as other tools" },
  },
  withinColumn: { label: "Keep to some respondents", none: "Everyone" },
  bookTitle: { label: "Title of the tables", placeholder: "Survey tables" },
  bookFormat: {
    label: "Download the tables as",
    choices: { "": "Excel", html: "Web page", csv: "CSV", json: "JSON" },
  },
  title: { label: "Title of the report", placeholder: "Weighting report" },
  date: { label: "Date", placeholder: "None" },
  targetsSource: { label: "Source of the targets", placeholder: "Not stated" },
  reportQuestion: { label: "Question to show", none: "No question" },
  replicateColumns: { label: "Replicate weights to add", placeholder: "None" },
  interviews: { label: "Interviews planned in all", placeholder: "Not known" },
} as const satisfies Record<TextName, FormControl>;
