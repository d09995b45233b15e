import { calib } from "@w/weighting";
import { sum } from "d3-array";
import { saveArrays, uniformArrays } from "../synthetic.js";
import { timeCall, timePeer } from "../timing.js";
import type { Measurement, Workload } from "../workload.js";

/** An intercept and 29 numeric columns, with totals up to 5% from the base weights' own. */
function sample(rows: number): { columns: Float64Array[]; d: Float64Array; total: Float64Array } {
  const columns = [new Float64Array(rows).fill(1), ...uniformArrays(29, rows, -1, 3)];
  const [d] = uniformArrays(1, rows, 5, 15, 2);
  return {
    columns,
    d,
    total: Float64Array.from(
      columns,
      (column, j) => sum(d, (weight, row) => weight * column[row]) * (1 + Math.sin(j) / 20),
    ),
  };
}

export const calibration: Workload = {
  key: "calib",
  title: "Calibration by raking, 30 numeric columns",
  rows: 2e5,
  // R's sampling stops at a relative gap of 1e-6.
  tolerance: 1e-4,
  contenders: [
    {
      name: "calib",
      measure(rows: number): Measurement {
        const { columns, d, total } = sample(rows);
        return timeCall(() => calib({ columns }, d, total, { method: "raking" }));
      },
    },
    {
      name: "R sampling",
      measure(rows: number, folder: string): Measurement {
        const { columns, d, total } = sample(rows);
        return timePeer("calib.R", [
          saveArrays(folder, "sample", [total, d, ...columns]),
          rows,
          columns.length,
        ]);
      },
    },
  ],
};
