// Measures one contender of one workload, and prints the result as JSON.
import { mkdtempSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { WORKLOADS } from "./all-workloads.js";

const [workload, contender, rows] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(path.join(os.tmpdir(), "weighbridge-bench-"));
try {
  console.log(JSON.stringify(WORKLOADS[workload].contenders[contender].measure(rows, folder)));
} finally {
  rmSync(folder, { recursive: true });
}
