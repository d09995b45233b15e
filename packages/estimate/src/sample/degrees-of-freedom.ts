import type { Clusters } from "./clusters.js";

/** How much of the design some rows lie in. */
export interface Support {
  readonly clusters: number;
  /** The clusters less the strata that hold the rows, and at least 1. */
  readonly degreesOfFreedom: number;
}

/** The support of rows that lie in so many clusters and strata. */
export function supportFrom(
  { mostDegreesOfFreedom = Infinity }: Clusters,
  clusters: number,
  strata: number,
): Support {
  return { clusters, degreesOfFreedom: Math.max(1, Math.min(clusters - strata, mostDegreesOfFreedom)) };
}

/** The support of each of `count` groups of rows, in one pass. `groupOf` gives -1 for a row that is in none. */
export function supportOf(design: Clusters, count: number, groupOf: (row: number) => number): Support[] {
  const { starts, rows } = design;
  const groups = Array.from({ length: count }, () => ({
    clusters: 0,
    strata: 0,
    lastCluster: -1,
  }));
  for (let h = 0; h + 1 < starts.length; h++) {
    for (let cluster = starts[h]; cluster < starts[h + 1]; cluster++) {
      for (let k = rows.starts[cluster]; k < rows.starts[cluster + 1]; k++) {
        const place = groupOf(rows.order[k]);
        if (place < 0 || groups[place].lastCluster === cluster) continue;
        const group = groups[place];
        if (group.lastCluster < starts[h]) group.strata++;
        group.clusters++;
        group.lastCluster = cluster;
      }
    }
  }
  return groups.map(({ clusters, strata }) => supportFrom(design, clusters, strata));
}
