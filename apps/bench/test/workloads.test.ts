import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";

import { WORKLOADS } from "../src/all-workloads.js";
import { disagreement, isPeer } from "../src/workload.js";

const inNode = (contenders) => contenders.filter(({ name }) => !isPeer(name));

test.each(WORKLOADS.filter(({ key }) => ["panel", "wide", "sgd", "exact", "track"].includes(key)))(
  "$key: the JavaScript contenders give one answer",
  ({ contenders, tolerance }) => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "bench-"));
    onTestFinished(() => fs.rmSync(folder, { recursive: true }));
    const [ours, theirs] = inNode(contenders).map((contender) => contender.measure(600, folder).answer);
    expect(theirs).toHaveLength(500);
    expect(disagreement(ours, theirs)).toBeLessThan(tolerance);
  },
);

test("answers of different lengths, or with NaN, disagree", () => {
  expect([disagreement([1], [1, 1]), disagreement([NaN], [1]), disagreement([3], [2])]).toEqual([
    Infinity,
    NaN,
    0.5,
  ]);
});
