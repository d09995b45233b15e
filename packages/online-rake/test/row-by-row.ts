const sum = (values) => values.reduce((a, b) => a + b, 0);

/** A row's features: one for a proportion or a mean, and an indicator for each level. */
function featuresOf(targets, row) {
  return Object.entries(targets).flatMap(([name, target]) =>
    typeof target === "number" || Array.isArray(target)
      ? Number(row[name])
      : Object.keys(target).map((level) => Number(row[name] === level)),
  );
}

/** The weights and gradient norm after the last of `rows` enters, by the definition, visiting every row at every step. */
export function directUpdate(targets, rows, earlierWeights, { multiplicative, rate, steps, min, max }) {
  const goals = Object.values(targets).flatMap((target) => {
    if (typeof target === "number") return target;
    return Array.isArray(target)
      ? target[0]
      : Object.values(target).map((size) => size / sum(Object.values(target)));
  });
  const x = rows.map((row) => featuresOf(targets, row));
  let weights = [...earlierWeights, 1];
  let gradient;
  for (let step = 0; step < steps; step++) {
    const total = sum(weights);
    const m = goals.map((_, j) => sum(weights.map((w, i) => w * x[i][j])) / total);
    gradient = x.map((xi) => sum(goals.map((t, j) => (2 * (m[j] - t) * (xi[j] - m[j])) / total)));
    weights = weights
      .map((w, i) => (multiplicative ? w * Math.exp(-rate * gradient[i]) : w - rate * gradient[i]))
      .map((w) => Math.min(max, Math.max(min, w)));
  }
  const effectiveSampleSize = sum(weights) ** 2 / sum(weights.map((w) => w * w));
  return { weights, gradientNorm: Math.hypot(...gradient), effectiveSampleSize };
}
