import { surveyDesign } from "@w/weighting";
import { randomLcg } from "d3-random";
import { tableHead, tableRow } from "../table-row.js";
import { Population } from "./population.js";
import { type StudiedWeighting, weightingsOf } from "./situations.js";

const METHODS = [
  { variance: "linearized" },
  { variance: "jackknife" },
  { variance: "bootstrap", replicates: 200 },
] as const;
/** The coverage that a 95% interval must have in 2,000 samples, unless it is warned of. */
const [LOWEST, HIGHEST] = [0.93, 0.97];
/** A situation counts as warned of if at least this share of its estimates are. */
const NEARLY_ALL = 0.95;

/** How a situation fared under each variance method, as shares of the samples. With steps, the first is left out. */
interface Coverage {
  readonly title: string;
  readonly methods: readonly { readonly covered: number; readonly warned: number }[];
}

function study(
  population: Population,
  { scheme, options, fieldwork, situations }: StudiedWeighting,
  samples: number,
): Coverage[] {
  const usable = fieldwork ? METHODS.slice(1) : METHODS;
  const rows = situations.map(({ title }) => ({
    title,
    methods: usable.map(() => ({ covered: 0, warned: 0 })),
  }));
  const random = randomLcg(2);
  for (let s = 0; s < samples; s++) {
    const sample = population.sample(random);
    const table = fieldwork?.(sample, random) ?? sample;
    usable.forEach((method, m) => {
      const seed = method.variance === "bootstrap" ? s : undefined;
      const design = surveyDesign(table, scheme, {
        strata: "stratum",
        psu: "psu",
        ...options,
        ...method,
        seed,
      });
      situations.forEach(({ truth, estimate }, k) => {
        const { interval, issues } = estimate(design);
        const counts = rows[k].methods[m];
        if (interval[0] <= truth && truth <= interval[1]) counts.covered++;
        if (issues.some(({ severity }) => severity === "warning")) counts.warned++;
      });
    });
  }
  return rows.map(({ title, methods }) => ({
    title,
    methods: methods.map(({ covered, warned }) => ({ covered: covered / samples, warned: warned / samples })),
  }));
}

/**
 * How often 95% intervals cover the population's figure, in each situation whose title matches. The seeds are
 * fixed, so a row is the same whichever others are run.
 */
export function coverageStudy(samples: number, titles: RegExp = /./): Coverage[] {
  const population = new Population();
  return weightingsOf(population.people).flatMap((weighting) => {
    const situations = weighting.situations.filter(({ title }) => titles.test(title));
    return situations.length > 0 ? study(population, { ...weighting, situations }, samples) : [];
  });
}

/** Whether under every method the coverage is as promised, or the estimates say why it may not be. */
export function isHonest({ methods }: Coverage): boolean {
  return methods.every(
    ({ covered, warned }) => (covered >= LOWEST && covered <= HIGHEST) || warned >= NEARLY_ALL,
  );
}

export function coverageTable(rows: readonly Coverage[]): string {
  const lines = rows.map(({ title, methods }) =>
    tableRow([
      title,
      ...METHODS.slice(methods.length).map(() => "–"),
      ...methods.map(({ covered }) => `${(100 * covered).toFixed(1)}%`),
      `${(100 * Math.min(...methods.map(({ warned }) => warned))).toFixed(0)}%`,
    ]),
  );
  return [tableHead(["Situation", "Linearised", "Jackknife", "Bootstrap", "Warned"]), ...lines].join("\n");
}
