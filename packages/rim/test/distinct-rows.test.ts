import { expect, test } from "vitest";
import { rake } from "../src/index.js";

// Enough rows that a sample of them is drawn, and not a whole number of runs or of words.
const ROWS = 40_003;
const NAMES = Array.from({ length: 20 }, (_, v) => `v${v}`);

let state = 1;
function coin(): number {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
  return state >>> 31;
}

const table = Object.fromEntries(
  NAMES.map((name) => [name, { codes: Uint8Array.from({ length: ROWS }, coin), levels: ["no", "yes"] }]),
);
const scheme = Object.fromEntries(NAMES.map((name) => [name, { no: 47, yes: 53 }]));

test.each([{}, { bounds: [0.6, 1.6] as const }])(
  "rows that all differ meet their targets, as they do under equal base weights, with %j",
  (options) => {
    const { weights, margins, summary } = rake(table, scheme, options);
    expect(summary.rows).toBe(ROWS);
    for (const name of NAMES) {
      const { codes } = table[name];
      expect(weights.reduce((sum, weight, i) => sum + weight * codes[i], 0) / ROWS).toBeCloseTo(0.53, 9);
      const yes = margins.find(({ variable, level }) => variable === name && level === "yes");
      expect(yes?.count).toBe(codes.reduce((sum, code) => sum + code, 0));
    }
    const base = new Float64Array(ROWS).fill(3);
    const based = rake({ ...table, base }, scheme, { ...options, baseWeight: "base" }).weights;
    expect(weights.every((weight, i) => Math.abs(weight - based[i]) < 1e-7)).toBe(true);
  },
);
