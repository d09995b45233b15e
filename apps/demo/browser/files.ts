import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { readTableFile } from "@w/io/node";
import { expect } from "vitest";

const at = (name: string) => fileURLToPath(new URL(name, import.meta.url));

export const example = (name: string) => at(`../../../examples/${name}`);
export const fixture = (name: string) => at(`../test/fixtures/${name}`);

export function weigh(...args: string[]) {
  execFileSync(process.execPath, [at("../../cli/dist/main.js"), ...args], { stdio: "pipe" });
}

export async function weightsIn(file: string) {
  const { table } = await readTableFile(file, { columns: [], numeric: ["weights"] });
  return Array.from(table.weights as Float64Array);
}

/** Expects a downloaded file to hold the weights that `weigh rake` gives with these arguments. */
export async function expectCommandsWeights(downloaded: string, ...args: string[]) {
  const output = `${downloaded}.command.csv`;
  weigh("rake", ...args, "-o", output);
  const [ours, commands] = await Promise.all([weightsIn(downloaded), weightsIn(output)]);
  expect(new Set(commands).size).toBeGreaterThan(1);
  expect(ours).toEqual(commands.map((weight) => expect.closeTo(weight, 8)));
}

/** The example's rows, repeated to so many, each with an identifier of its own. */
export function largePoll(rows: number) {
  const [header, ...lines] = fs.readFileSync(example("poll.csv"), "utf8").trim().split("\n");
  const answers = lines.map((line) => line.slice(line.indexOf(",")));
  return `${header}\n${Array.from({ length: rows }, (_, row) => `${row}${answers[row % answers.length]}\n`).join("")}`;
}
