import { createRequire } from "node:module";
import { WeightingError } from "@w/core";
import { Ajv } from "ajv";
import { expect, test } from "vitest";
import { schemeFromDict } from "../src/index.js";
import { RAKE_OPTION_NAMES } from "../src/internal.js";
import { GROUP_KEYS } from "../src/read/read-groups.js";
import { FULL_KEYS } from "../src/read/read-scheme.js";
import { SEGMENTED_KEYS } from "../src/read/read-segments.js";
import { readJson } from "./probes.js";

const schema = createRequire(import.meta.url)("@w/schemes/scheme.schema.json");
const fitsSchema = new Ajv({ allowUnionTypes: true }).compile(schema);
const stored = ["segments", "groups"].map((kind) => readJson(`fixtures/version-1-${kind}.json`));
const questions = {
  version: 1,
  derive: { media: { multi: "media", separator: ";" }, brands: { multi: { Acme: "q5_1", Bolt: "q5_2" } } },
  targets: { media: { TV: 70 } },
};
const samples = [...stored, questions, stored[0].targets, stored[0].targets.segments.South];

const REPLACEMENTS = [undefined, null, true, -1, 0, 0.5, 2, "", "text", [], ["text"], [100], {}, { text: 1 }];
/** Rules that relate one value to another, which JSON Schema cannot state. */
const BEYOND_SCHEMA = /add up to|is missing from|both start at/;

/** Every copy of a value with one part replaced or removed, or one key added. */
function* mutations(value: unknown): Generator<unknown> {
  yield* REPLACEMENTS;
  if (typeof value !== "object" || value === null) return;
  if (!Array.isArray(value)) yield { ...value, surplus: "text" };
  for (const [key, part] of Object.entries(value)) {
    for (const changed of mutations(part)) yield Object.assign(structuredClone(value), { [key]: changed });
  }
}

function refusal(dict: unknown): string[] {
  try {
    schemeFromDict(dict as never);
    return [];
  } catch (error) {
    if (error instanceof WeightingError) return error.issues.map(({ details }) => details);
    throw error;
  }
}

test("the schema has the keys that the reader has", () => {
  const keys = (name: string) => Object.keys(schema.definitions[name].properties);
  expect(["full", "segmented", "group"].map(keys)).toEqual([FULL_KEYS, SEGMENTED_KEYS, GROUP_KEYS]);
  expect([...keys("options"), "reference", "onProgress"]).toEqual(RAKE_OPTION_NAMES);
});

test("every form fits the schema, as given and as written", () => {
  for (const dict of samples)
    expect([fitsSchema(dict), fitsSchema(schemeFromDict(dict).toJSON())]).toEqual([true, true]);
});

test("the schema and the reader agree on every small change to a scheme", () => {
  const dicts = samples
    .flatMap((sample) => [...mutations(sample)])
    .map((dict) => JSON.parse(JSON.stringify(dict ?? null)));
  const disputed = dicts.filter((dict) => {
    const faults = refusal(dict);
    return fitsSchema(dict) ? !faults.every((fault) => BEYOND_SCHEMA.test(fault)) : faults.length === 0;
  });
  expect(dicts.length).toBeGreaterThan(1000);
  expect(disputed.map((dict) => JSON.stringify(dict))).toEqual([]);
});
