// npm run bench -- [--usual] [--no-peers] [--processes N] [--list] [--situations PATTERN] [WORKLOAD...]
import { spawnSync } from "node:child_process";
import os from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { median } from "d3-array";
import { WORKLOADS } from "./all-workloads.js";
import { compareRakers } from "./compare-rakers.js";
import { coverageStudy, coverageTable, isHonest } from "./coverage-study/study.js";
import { lettersStudy, lettersTable } from "./letters-study.js";
import { tableHead, tableRow } from "./table-row.js";
import { type Measurement, type Workload, disagreement, isPeer } from "./workload.js";

const [RAKERS, COVERAGE, LETTERS] = ["rakers", "coverage", "letters"];
const rounded = (value: number, digits: number): string =>
  value.toLocaleString("en", { maximumSignificantDigits: digits });

function complain(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

function measureOnce(workload: Workload, contender: number, rows: number): Measurement | undefined {
  const args = [
    fileURLToPath(new URL("contend.js", import.meta.url)),
    ...[WORKLOADS.indexOf(workload), contender, rows].map(String),
  ];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  if (status === 0) return JSON.parse(stdout) as Measurement;
  const cause = stderr.split("\n").find((line) => line.includes("Error")) ?? stderr;
  complain(
    `${workload.key}: ${workload.contenders[contender].name} did not run. ${cause}\ndocs/benchmarks.md lists what the peers need.`,
  );
  return undefined;
}

/** The median of each figure over several fresh processes, as each has only one first call. */
function measure(workload: Workload, contender: number, rows: number): Measurement | undefined {
  const one = measureOnce(workload, contender, rows);
  if (one?.firstMilliseconds === undefined || rows > workload.rows) return one;
  const more = Array.from(
    { length: processes - 1 },
    () => measureOnce(workload, contender, rows) ?? [],
  ).flat();
  const middle = (figure: keyof Omit<Measurement, "answer">): number =>
    median([one, ...more], (each) => each[figure]) ?? NaN;
  return {
    ...one,
    firstMilliseconds: middle("firstMilliseconds"),
    milliseconds: middle("milliseconds"),
    megabytes: middle("megabytes"),
  };
}

function report(workload: Workload, rows: number): void {
  const ours = measure(workload, 0, rows);
  if (!ours) return;
  const cost = ({ firstMilliseconds, milliseconds, megabytes }: Measurement): string[] => [
    firstMilliseconds === undefined ? "" : rounded(firstMilliseconds, 3),
    rounded(milliseconds, 3),
    rounded(megabytes, 3),
  ];
  const others = workload.contenders.flatMap(({ name, usualSizeOnly }, k) => {
    const theirs =
      k === 0 || (values["no-peers"] && isPeer(name)) || (usualSizeOnly && rows > workload.rows)
        ? undefined
        : measure(workload, k, rows);
    if (!theirs) return [];
    const gap = disagreement(ours.answer, theirs.answer);
    if (!(gap <= workload.tolerance))
      complain(`${workload.key}: the answer of ${name} differs from ours by ${gap}.`);
    const speed = (figure: "firstMilliseconds" | "milliseconds"): string =>
      theirs[figure] && ours[figure] ? `${rounded(theirs[figure] / ours[figure], 2)}x` : "";
    return [[name, ...cost(theirs), speed("firstMilliseconds"), speed("milliseconds")]];
  });
  const lead = [workload.title, rounded(rows, 9), ...cost(ours)];
  (others.length > 0 ? others : [new Array<string>(6).fill("")]).forEach((cells, k) => {
    console.log(tableRow([...(k === 0 ? lead : lead.map(() => "")), ...cells]));
  });
}

function reportCoverage(pattern = "."): void {
  const rows = coverageStudy(2000, new RegExp(pattern, "i"));
  if (rows.length === 0) complain(`${COVERAGE}: no situation's title matches "${pattern}".`);
  console.log(`\n${coverageTable(rows)}`);
  for (const { title } of rows.filter((row) => !isHonest(row)))
    complain(`${COVERAGE}: "${title}" is outside 93% to 97%, with no warning.`);
}

const { values, positionals } = parseArgs({
  options: {
    usual: { type: "boolean" },
    "no-peers": { type: "boolean" },
    list: { type: "boolean" },
    processes: { type: "string", default: "3" },
    situations: { type: "string" },
  },
  allowPositionals: true,
});
const processes = Number(values.processes);
const keys = [...WORKLOADS.map(({ key }) => key), RAKERS, COVERAGE, LETTERS];
const isWanted = (key: string): boolean => positionals.length === 0 || positionals.includes(key);
const unknown = positionals.find((key) => !keys.includes(key));
if (unknown !== undefined)
  complain(`There is no workload "${unknown}". The workloads are ${keys.join(", ")}.`);
else if (!Number.isInteger(processes) || processes < 1)
  complain("--processes must be a whole number, from 1.");
else if (values.list) {
  for (const key of keys)
    console.log(`${key.padEnd(20)}${WORKLOADS.find((each) => each.key === key)?.title ?? "A study"}`);
} else {
  console.log(`${os.cpus()[0].model}, ${os.availableParallelism()} cores, Node ${process.versions.node}\n`);
  console.log(
    tableHead([
      "Work",
      "Rows",
      "Our first ms",
      "Our ms",
      "Our MB",
      "Beside",
      "Its first ms",
      "Its ms",
      "Its MB",
      "Our first speed",
      "Our speed",
    ]),
  );
  for (const workload of WORKLOADS.filter(({ key }) => isWanted(key))) {
    for (const scale of values.usual ? [1] : [1, 10]) report(workload, scale * workload.rows);
  }
  if (isWanted(RAKERS)) console.log(`\n${compareRakers()}`);
  if (isWanted(COVERAGE)) reportCoverage(values.situations);
  if (isWanted(LETTERS)) console.log(`\n${lettersTable(lettersStudy(1000))}`);
}
