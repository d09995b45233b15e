import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { range, sum } from "d3-array";
import { timeProgram } from "../timing.js";
import type { Workload } from "../workload.js";
import { WEIGH } from "./command.js";

const SEXES = ["Male", "Female"];
const AGES = range(100);
const YEARS = range(2020, 2025);
const ROWS_OF_A_PLACE = YEARS.length * SEXES.length * AGES.length;
const REQUEST = [
  "--pick",
  "Place 7",
  "--pick",
  "2022",
  "--want",
  "sex=Male,Female",
  "--want",
  "age=18-34,35+",
];

const people = (place: number, year: number, sex: number, age: number): number =>
  1000 + ((place * 7919 + year * 104_729 + sex * 1299 + age * 613) % 90_000);

/** Writes a synthetic long table of people by place, year, sex and age. A workbook is the same table, as the command converts it. */
function saveTable(rows: number, folder: string, extension: string): string {
  const file = path.join(folder, "population.csv");
  writeFileSync(file, "code,place,year,sex,age,population\n");
  for (const place of range(rows / ROWS_OF_A_PLACE)) {
    const line = (year: number, sex: number, age: number): string =>
      `P${place},Place ${place},${year},${SEXES[sex]},${age === 99 ? "99+" : age},${people(place, year, sex, age)}\n`;
    const lines = YEARS.flatMap((year) => [0, 1].flatMap((sex) => AGES.map((age) => line(year, sex, age))));
    writeFileSync(file, lines.join(""), { flag: "a" });
  }
  if (extension === "csv") return file;
  const [targets, converted] = ["even.json", `population.${extension}`].map((name) =>
    path.join(folder, name),
  );
  writeFileSync(targets, JSON.stringify({ sex: { Male: 1, Female: 1 } }));
  execFileSync(process.execPath, [WEIGH, "rake", file, "--targets", targets, "-o", converted], {
    stdio: "ignore",
  });
  return converted;
}

function workload(key: string, title: string, rows: number, extension: string): Workload {
  return {
    key,
    title,
    rows,
    tolerance: 0,
    contenders: [
      {
        name: "weigh targets",
        measure(size, folder) {
          const args = [WEIGH, "targets", saveTable(size, folder, extension), ...REQUEST];
          const printed = execFileSync(process.execPath, args, { encoding: "utf8", stdio: "pipe" });
          const { sex } = JSON.parse(printed) as Record<string, Record<string, number>>;
          return { ...timeProgram(args), answer: Object.values(sex) };
        },
      },
      {
        name: "only reading the table",
        measure(size, folder) {
          const program = fileURLToPath(new URL("../read-table.js", import.meta.url));
          const answer = [0, 1].map((sex) => sum(AGES.slice(18), (age) => people(7, 2022, sex, age)));
          return { ...timeProgram([program, saveTable(size, folder, extension)]), answer };
        },
      },
    ],
  };
}

export const published: readonly Workload[] = [
  workload("published", "Targets from a long published table", 1e6, "csv"),
  workload("published-workbook", "Targets from a published workbook", 1e5, "xlsx"),
];
