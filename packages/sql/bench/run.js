// Times `rakeSql` beside the bare GROUP BY, and measures the raking process's memory.
// Usage: npm run bench:sql -- [--rows 1e7,1e8] [--engines duckdb,clickhouse] [--runs 5]
import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { parseArgs, promisify } from "node:util";
import { ENGINES } from "./engines.js";

const MOST_TIME = 1.5;
const MOST_GROWTH = 1.2;

const text = (value) => ({ type: "string", default: value });
const { values } = parseArgs({
  options: { rows: text("1e7,1e8"), engines: text(Object.keys(ENGINES).join()), runs: text("5") },
});
const sizes = values.rows
  .split(",")
  .map(Number)
  .sort((a, b) => a - b);

async function measure(task) {
  const script = fileURLToPath(new URL("measure.js", import.meta.url));
  const env = { ...process.env, BENCH_TASK: JSON.stringify({ ...task, runs: Number(values.runs) }) };
  // Linux carries a process's peak memory across exec, so a shell comes between this large one and that.
  const { stdout } = await promisify(execFile)("sh", ["-c", '"$0" "$1"; exit', process.execPath, script], {
    env,
  });
  return JSON.parse(stdout);
}

console.log("| Engine | Rows | GROUP BY (s) | rakeSql (s) | Ratio | Peak memory (MB) |");
console.log("| --- | --: | --: | --: | --: | --: |");
const misses = [];
for (const dialect of values.engines.split(",")) {
  if (!Object.hasOwn(ENGINES, dialect))
    throw new Error(`The engines are ${Object.keys(ENGINES).join(" and ")}.`);
  const engine = await ENGINES[dialect]();
  try {
    const results = [];
    for (const rows of sizes) {
      const table = `events_${rows}`;
      await engine.fill(table, rows);
      const { bare, rake, megabytes } = await measure({ dialect, url: engine.url, table, rows });
      const figures = [bare, rake, rake / bare].map((figure) => figure.toFixed(2));
      console.log(
        `| ${[dialect, rows.toLocaleString("en"), ...figures, megabytes.toFixed(0)].join(" | ")} |`,
      );
      results.push({ ratio: rake / bare, megabytes });
    }
    if (results.at(-1).ratio > MOST_TIME)
      misses.push(`${dialect} took over ${MOST_TIME} times the GROUP BY.`);
    if (results.at(-1).megabytes > MOST_GROWTH * results[0].megabytes)
      misses.push(`Memory grew with the rows in ${dialect}.`);
  } finally {
    await engine.stop();
  }
}
for (const miss of misses) console.error(miss);
process.exitCode = misses.length > 0 ? 1 : 0;
