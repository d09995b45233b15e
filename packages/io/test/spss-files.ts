import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isCodedColumn } from "@w/core/internal";
import { allColumns, fixture, opened, storedValues } from "./binary-files.js";

function parseHaven(json: string): Record<string, Record<string, unknown>> {
  return JSON.parse(json, (key, value) => (key === "format" ? undefined : value));
}

/** What haven read from each fixture. */
export const readByHaven = parseHaven(new TextDecoder().decode(fixture("spss/expected.json")));

export const hasHaven = spawnSync("Rscript", ["-e", "library(haven)"]).status === 0;

/** What haven reads from each of some files. */
export function runHaven(files: Record<string, Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), "haven-"));
  try {
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
    const script = fileURLToPath(new URL("fixtures/spss/haven.R", import.meta.url));
    execFileSync("Rscript", [script, "read.json", ...Object.keys(files)], { cwd: folder });
    return parseHaven(readFileSync(join(folder, "read.json"), "utf8"));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What we read from a file, in the form of fixtures/spss/haven.R. */
export async function asHaven(bytes: Uint8Array) {
  const file = await opened(bytes);
  const described = Object.entries(await allColumns(file)).map(([name, column], k) => {
    const { levels = [], labels = [], missingLevels = [] } = isCodedColumn(column) ? column : {};
    const values = storedValues(column);
    const description = {
      label: file.labels?.[k] ?? null,
      values: values.map((value) => (value instanceof Date ? value.toISOString() : value)),
      labels: labels.flatMap((label, code) => (label === undefined ? [] : [[levels[code], label]])),
      userMissing: values.map((value) => missingLevels.some((level) => level === value)),
    };
    return [name, description];
  });
  return Object.fromEntries(described);
}
