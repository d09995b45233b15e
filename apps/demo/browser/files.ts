import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { readTableFile } from "@w/io/node";
import { strFromU8, unzipSync } from "fflate";
import { expect } from "vitest";

const at = (name: string) => fileURLToPath(new URL(name, import.meta.url));

export const example = (name: string) => at(`../../../examples/${name}`);
export const fixture = (name: string) => at(`../test/fixtures/${name}`);

export function weigh(...args: string[]) {
  return execFileSync(process.execPath, [at("../../cli/dist/main.js"), ...args], { stdio: "pipe" });
}

export const weighJson = (...args: string[]) => JSON.parse(String(weigh(...args, "--json")));

export async function weightsIn(file: string) {
  const { table } = await readTableFile(file, { columns: [], numeric: ["weights"] });
  return Array.from(table.weights as Float64Array);
}

/** Expects a downloaded file to hold the weights that `weigh rake` gives with these arguments, to 12 decimals. */
export async function expectCommandsWeights(downloaded: string, ...args: string[]) {
  const output = `${downloaded}.command.csv`;
  weigh("rake", ...args, "-o", output);
  const [ours, commands] = await Promise.all([weightsIn(downloaded), weightsIn(output)]);
  expect(new Set(commands).size).toBeGreaterThan(1);
  expect(ours).toEqual(commands.map((weight) => expect.closeTo(weight, 12)));
}

/** The words and numbers, by turns, of a text file or of every part of a workbook. */
function contentOf(file: string) {
  const bytes = fs.readFileSync(file);
  const parts = file.endsWith(".xlsx") ? Object.values(unzipSync(bytes)) : [bytes];
  const text = parts.map((part) => strFromU8(part)).join("");
  return text.split(/(\d+(?:\.\d+)?(?:e-?\d+)?)/);
}

/** Expects two files to be the same, but for the last digits in which one engine's `Math.exp` differs from another's. */
export function expectSameContent(downloaded: string, commands: string) {
  const [ours, theirs] = [downloaded, commands].map(contentOf);
  const isNear = (a: number, b: number) => Math.abs(a - b) <= 1e-11 * Math.max(1, b);
  const at = theirs.findIndex(
    (text, k) => text !== ours[k] && !(k % 2 === 1 && isNear(Number(ours[k]), Number(text))),
  );
  if (at >= 0) expect(ours.slice(at, at + 5)).toEqual(theirs.slice(at, at + 5));
  expect(ours.length).toBe(theirs.length);
}

/** The example's rows, repeated to so many, each with an identifier of its own. */
export function largePoll(rows: number) {
  const [header, ...lines] = fs.readFileSync(example("poll.csv"), "utf8").trim().split("\n");
  const answers = lines.map((line) => line.slice(line.indexOf(",")));
  return `${header}\n${Array.from({ length: rows }, (_, row) => `${row}${answers[row % answers.length]}\n`).join("")}`;
}
