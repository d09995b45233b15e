// The raking process: times `rakeSql` and the bare GROUP BY in turn, and prints the figures as JSON.
import assert from "node:assert/strict";
import { rakeSql } from "../dist/index.js";
import { SCHEME, bareGroupBy } from "./workload.js";

const { dialect, url, table, rows, runs } = JSON.parse(process.env.BENCH_TASK);

async function query(body) {
  const response = await fetch(url, { method: "POST", body });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const work = {
  async bare() {
    const cells = await query(bareGroupBy(table));
    assert.equal(
      cells.reduce((sum, { people }) => sum + Number(people), 0),
      rows,
    );
  },
  async rake() {
    const { converged, summary } = await rakeSql({ dialect, table, query }, SCHEME);
    assert.deepEqual([converged, summary.rows], [true, rows]);
  },
};

// The first round fills the engine's caches, and is not counted.
const seconds = { bare: [], rake: [] };
for (let run = 0; run <= runs; run++) {
  for (const name of run % 2 ? ["bare", "rake"] : ["rake", "bare"]) {
    const start = performance.now();
    await work[name]();
    if (run > 0) seconds[name].push((performance.now() - start) / 1000);
  }
}
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const megabytes = process.resourceUsage().maxRSS / 1024;
console.log(JSON.stringify({ bare: median(seconds.bare), rake: median(seconds.rake), megabytes }));
