/** A control of the app. Without `choices` or `none` it is a box to type in. */
export interface FormControl {
  readonly label: string;
  readonly hint?: string;
  readonly placeholder?: string;
  /** Values and their labels. The value "" is the default. */
  readonly choices?: Readonly<Record<string, string>>;
  /** Set where the control picks a column or a segment, to what picking none means. */
  readonly none?: string;
  readonly lines?: number;
}

const DETECTED = "Detect";
const OTHER_FORMATS = {
  xlsx: "Excel",
  sav: "SPSS",
  dta: "Stata",
  parquet: "Parquet",
  arrow: "Arrow",
  json: "JSON",
  jsonl: "JSON Lines",
};

/** The control for each option of the libraries, so that a form and a message call it the same. */
export const CONTROLS = {
  baseWeight: { label: "Base weight", none: "None" },
  missing: {
    label: "Missing answers",
    choices: {
      "": "Stop and tell me",
      keep: "Keep their share",
      unweighted: "Give the mean weight",
      exclude: "Exclude",
      impute: "Borrow from similar people",
    },
  },
  floor: { label: "Floor", placeholder: "None" },
  cap: { label: "Cap", placeholder: "None" },
  bounds: { label: "Floor and cap" },
  ratioFloor: { label: "Least times the base weight", placeholder: "None" },
  ratioCap: { label: "Most times the base weight", placeholder: "None" },
  ratioBounds: { label: "Least and most times the base weight" },
  trimLow: { label: "Trim below percentile", placeholder: "None" },
  trimHigh: { label: "Trim above percentile", placeholder: "None" },
  trim: { label: "Trim below and above percentile" },
  select: { label: "Skip variables within (points)", placeholder: "Skip none" },
  mergeBelow: { label: "Merge levels smaller than", placeholder: "Merge none" },
  seed: { label: "Seed for borrowed answers", placeholder: "1" },
  tolerance: { label: "Largest gap allowed", placeholder: "1e-10" },
  maxIterations: { label: "Most iterations", placeholder: "1000" },
  where: { label: "Rows to weight" },
  reference: { label: "Choose the reference sample" },
  referenceWeight: { label: "Weight in the reference", none: "None" },
  missingValues: {
    label: "Answers to read as missing",
    hint: "One on each line, such as Refused or -99.",
    lines: 2,
  },
  emptyLevels: { label: "Empty levels", choices: { "": "Stop and tell me", drop: "Drop their targets" } },
  closest: {
    label: "Impossible targets",
    choices: { "": "Stop and tell me", true: "Use the closest weights" },
  },
  total: { label: "Sum of the weights", placeholder: "Number of rows" },
  by: { label: "Weight separately by", none: "Nothing" },
  household: { label: "Household column", none: "None" },
  method: { label: "Method", choices: { "": "Raking", linear: "Linear" } },
  weightColumn: { label: "Weight column", placeholder: "weights" },
  overwrite: { label: "If that column exists", choices: { "": "Stop and tell me", true: "Replace it" } },
  outputFormat: {
    label: "Download as",
    choices: { "": "The survey's format", csv: "CSV", tsv: "TSV", ...OTHER_FORMATS },
  },
  format: {
    label: "Format",
    choices: { "": DETECTED, csv: "Delimited text", ...OTHER_FORMATS },
  },
  sheet: { label: "Sheet", placeholder: DETECTED },
  headerRow: { label: "Header starts on row", placeholder: DETECTED },
  headerRows: { label: "Rows in the header", placeholder: DETECTED },
  footerRows: { label: "Rows below the data", placeholder: DETECTED },
  delimiter: {
    label: "Delimiter",
    choices: { "": DETECTED, ",": "Comma", ";": "Semicolon", "\t": "Tab", "|": "Bar" },
  },
  decimal: { label: "Decimal mark", choices: { "": DETECTED, ".": "Point", ",": "Comma" } },
  encoding: { label: "Encoding", placeholder: DETECTED },
  variableColumn: { label: "Column of variables", placeholder: DETECTED },
  categoryColumn: { label: "Column of levels", placeholder: DETECTED },
  valueColumn: { label: "Column of targets", placeholder: DETECTED },
  segmentBy: { label: "Column of segments", placeholder: DETECTED },
} as const satisfies Record<string, FormControl>;

export type ControlName = keyof typeof CONTROLS;
