import { closeSync, openSync, readSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { range } from "d3-array";
import { rakeRowByRow } from "../plain.js";
import { PANEL, type SyntheticSurvey, syntheticSurvey } from "../synthetic.js";
import { timeProgram } from "../timing.js";
import { ANSWER_LENGTH, type Contender, type Workload } from "../workload.js";

const BATCH = 100_000;

/** The built command. */
export const WEIGH: string = createRequire(import.meta.url).resolve("@w/cli/dist/main.js");

function saveCsv({ coded, codes }: SyntheticSurvey, folder: string): string {
  const file = path.join(folder, "survey.csv");
  const columns = Object.values(coded);
  writeFileSync(file, `id,${Object.keys(coded).join(",")}\n`);
  for (const start of range(0, codes[0].length, BATCH)) {
    const rows = range(start, Math.min(start + BATCH, codes[0].length));
    writeFileSync(
      file,
      rows
        .map((row) => `${row + 1},${columns.map((each) => each.levels[each.codes[row]]).join(",")}\n`)
        .join(""),
      { flag: "a" },
    );
  }
  return file;
}

function firstWeights(file: string): number[] {
  const [start, descriptor] = [Buffer.alloc(100 * ANSWER_LENGTH), openSync(file, "r")];
  readSync(descriptor, start);
  closeSync(descriptor);
  return start
    .toString()
    .split("\n")
    .slice(1, ANSWER_LENGTH + 1)
    .map((line) => Number(line.split(",").at(-1)));
}

const weigh: Contender = {
  name: "weigh rake",
  measure(rows, folder) {
    const survey = syntheticSurvey(rows, PANEL);
    const [targets, output] = ["targets.json", "weighted.csv"].map((name) => path.join(folder, name));
    writeFileSync(targets, JSON.stringify(survey.targets));
    return {
      ...timeProgram([WEIGH, "rake", saveCsv(survey, folder), "--targets", targets, "-o", output]),
      answer: firstWeights(output),
    };
  },
};

const copy: Contender = {
  name: "only copying the lines",
  measure(rows, folder) {
    const survey = syntheticSurvey(rows, PANEL);
    const program = fileURLToPath(new URL("../copy-lines.js", import.meta.url));
    const answer = [...rakeRowByRow(survey).subarray(0, ANSWER_LENGTH)];
    return { ...timeProgram([program, saveCsv(survey, folder), path.join(folder, "copy.csv")]), answer };
  },
};

export const command: readonly Workload[] = [
  {
    key: "start-up",
    title: "The command on a small CSV file",
    rows: 2000,
    tolerance: 1e-6,
    contenders: [weigh, copy],
  },
  { key: "command", title: "The command, CSV to CSV", rows: 1e6, tolerance: 1e-6, contenders: [weigh, copy] },
];
