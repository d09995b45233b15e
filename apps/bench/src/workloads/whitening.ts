import { MultivariateNormalizer } from "@w/weighting";
import { saveArrays, uniformArrays } from "../synthetic.js";
import { timeCall, timePeer } from "../timing.js";
import type { Workload } from "../workload.js";

/** Both sides fit `2 * dimensions` rows in a batch, so that the covariance has full rank, and then whiten each row as it comes. */
function workload(dimensions: number, usualRows: number): Workload {
  const stream = (rows: number): Float64Array[] => uniformArrays(rows + 2 * dimensions, dimensions, 0, 1);
  return {
    key: `whiten-${dimensions}`,
    title: `Fitting and whitening each row, ${dimensions} dimensions`,
    rows: usualRows,
    tolerance: 1e-8,
    contenders: [
      {
        name: "MultivariateNormalizer",
        measure(rows) {
          const later = stream(rows);
          const first = later.splice(0, 2 * dimensions);
          const whitened = new Float64Array(dimensions);
          return timeCall(() => {
            const normalizer = new MultivariateNormalizer(dimensions);
            normalizer.partialFitBatch(first);
            for (const row of later) normalizer.partialFitTransform(row, whitened);
            return whitened;
          });
        },
      },
      {
        name: "NumPy, refitting",
        measure: (rows, folder) =>
          timePeer("whiten.py", [saveArrays(folder, "rows", stream(rows)), dimensions]),
      },
    ],
  };
}

export const whitening: readonly Workload[] = [workload(10, 20_000), workload(50, 4000), workload(200, 500)];
