import { range } from "d3-array";
import { randomLcg, randomNormal } from "d3-random";

const [STRATA, CLUSTERS, PEOPLE] = [3, 400, 40];
/** A sample takes this many clusters from each stratum, and this many respondents from each cluster. */
const [DRAWN_CLUSTERS, RESPONDENTS] = [16, 10];

export type Person = Readonly<{
  stratum: number;
  sex: string;
  age: string;
  /** Blank for about one person in five, more often the richer. */
  education: string | null;
  /** Owners earn more, and live near each other. */
  tenure: string;
  /** It is the same throughout a cluster, and "coast" for most clusters. */
  area: string;
  income: number;
  vote: string;
  /** Columns of 0s and 1s, with 1 for about 8% and 1% of people. */
  uncommon: number;
  rare: number;
}>;

/** A respondent. `psu` numbers the clusters of a stratum in the order in which they were drawn. */
export type Respondent = Person & Readonly<{ psu: number }>;

function makeClusters(): Person[][][] {
  const random = randomLcg(1);
  const normal = randomNormal.source(random)();
  function makeCluster(stratum: number): Person[] {
    const [wealth, area] = [normal(), random() < 0.75 ? "coast" : "inland"];
    return range(PEOPLE).map(() => {
      const [isFemale, age, isGraduate] = [random() < 0.51, Math.floor(3 * random()), random() < 0.4];
      const owns = 0.5 * wealth + normal() > 0;
      const own = 0.3 * wealth + 0.3 * stratum + Number(owns) + 0.5 * Number(isGraduate) + normal();
      const standing = own + 0.4 * age - 0.3 * Number(isFemale);
      return {
        stratum,
        sex: isFemale ? "female" : "male",
        age: ["young", "middle", "old"][age],
        education: own + normal() > 2.3 ? null : isGraduate ? "graduate" : "other",
        tenure: owns ? "owns" : "rents",
        area,
        income: 30_000 + 6000 * standing,
        vote: standing + normal() > 1.5 ? "yes" : "no",
        uncommon: Number(standing + normal() > 3.6),
        rare: Number(standing + normal() > 5.1),
      };
    });
  }
  return range(STRATA).map((stratum) => range(CLUSTERS).map(() => makeCluster(stratum)));
}

/** A synthetic population in strata of equal size, with clusters whose people are alike. */
export class Population {
  readonly #clusters = makeClusters();
  readonly people: readonly Person[] = this.#clusters.flat(2);

  /** Draws clusters and then people, both with replacement. The young respond half as often, which raking must correct. */
  sample(random: () => number): Respondent[] {
    const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
    function respondent(cluster: readonly Person[]): Person {
      const person = pick(cluster);
      return person.age === "young" && random() < 0.5 ? respondent(cluster) : person;
    }
    return this.#clusters.flatMap((stratum) =>
      range(DRAWN_CLUSTERS).flatMap((psu) => {
        const cluster = pick(stratum);
        return range(RESPONDENTS).map(() => ({ ...respondent(cluster), psu }));
      }),
    );
  }
}
