import { tabulate } from "@w/core/internal";
import { type LevelTerm, type LogisticData, type NumberTerm, answeredTerm } from "@w/schemes/internal";
import type { Balance } from "./step.js";

/** The weighted mean and standard deviation of the numbers that are not missing, from the unit `first` on. */
function momentsOf(
  { values }: NumberTerm,
  masses: Float64Array,
  first: number,
): { mean: number; spread: number } {
  let [whole, mean, squares] = [0, 0, 0];
  for (let k = 0; k < masses.length; k++) {
    const distance = values[first + k] - mean;
    if (!(masses[k] > 0) || Number.isNaN(distance)) continue;
    whole += masses[k];
    const move = (distance * masses[k]) / whole;
    mean += move;
    squares += masses[k] * distance * (distance - move);
  }
  return { mean, spread: Math.sqrt(squares / whole) };
}

/** The three standardised differences of one figure. One that does not vary in the reference differs by nothing. */
function differences(
  ours: readonly number[],
  reference: number,
  spread: number,
): Pick<Balance, "reference" | "before" | "after" | "final"> {
  const [before, after, final] = ours.map((value) => (spread > 0 ? (value - reference) / spread : 0));
  return { reference, before, after, final };
}

/** How far a sample is from the reference, under the weights of its cells before the step, after it, and at the end. */
export function balanceOf(
  { wave, cells, reference, terms }: LogisticData,
  stages: readonly Float64Array[],
): Balance[] {
  const ours = stages.map((masses) => Float64Array.from(cells, (cell) => masses[cell]));

  function figuresOf(term: LevelTerm | NumberTerm): Balance[] {
    const { name: variable } = term;
    if ("values" in term) {
      const { mean, spread } = momentsOf(term, reference, cells.length);
      const means = ours.map((masses) => momentsOf(term, masses, 0).mean);
      const missing = term.values.includes(NaN)
        ? figuresOf(answeredTerm(term)).filter(({ level }) => level === null)
        : [];
      return [{ wave, variable, level: null, kind: "mean", ...differences(means, mean, spread) }, ...missing];
    }
    const sharesUnder = (masses: Float64Array, first: number): Float64Array => {
      const [sums] = tabulate([{ codes: term.codes.subarray(first), size: term.size }], masses);
      const whole = sums.reduce((a, b) => a + b);
      return sums.map((mass) => mass / whole);
    };
    const theirs = sharesUnder(reference, cells.length);
    const shares = ours.map((masses) => sharesUnder(masses, 0));
    return term.levels.flatMap((level, code) => {
      const share = theirs[code];
      if (share === 0) return [];
      const own = shares.map((each) => each[code]);
      return {
        wave,
        variable,
        level,
        kind: "share",
        ...differences(own, share, Math.sqrt(share * (1 - share))),
      };
    });
  }
  return terms.flatMap(figuresOf);
}
