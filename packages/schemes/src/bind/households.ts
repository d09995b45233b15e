import { type TableView, countOf, option, quote } from "@w/core/internal";
import type { Binding } from "../binding.js";
import type { Definition } from "../definition.js";
import type { IssueList } from "../issue-list.js";
import type { BindContext } from "./context.js";
import type { Strata } from "./find-strata.js";
import { readIdentifiers } from "./identifiers.js";
import { seemsToRestart } from "./restarts.js";

type HouseholdCodes = NonNullable<Binding["households"]>;

/** No country's households hold this many people on average. */
const LARGE_MEAN_SIZE = 10;

/** Base weights that differ by less than this part of their size have only been rounded differently. */
const ROUNDING = 1e-6;

/** Numbers the households, if there is that option. A row with none is a household of its own. */
export function readHouseholds(
  view: TableView,
  definition: Definition,
  issues: IssueList,
): HouseholdCodes | undefined {
  const { household } = definition.options;
  const found = household === undefined ? undefined : readIdentifiers(view, definition, household, issues);
  if (!found) return undefined;
  const none = found.size - 1;
  let size = none;
  const codes = found.codes.includes(none) ? new Int32Array(found.codes) : found.codes;
  if (codes !== found.codes)
    for (let row = 0; row < codes.length; row++) if (codes[row] === none) codes[row] = size++;
  return {
    codes,
    size,
    get levels() {
      return found.levels;
    },
  };
}

/** How many households have rows that `differ`, and two such rows. */
function findUneven(
  { selection }: BindContext,
  { codes, size }: HouseholdCodes,
  differ: (first: number, row: number) => boolean,
): { count: number; rows: number[] } | undefined {
  const [firstRow, isUneven] = [new Int32Array(size).fill(-1), new Uint8Array(size)];
  let uneven: { count: number; rows: number[] } | undefined;
  for (let row = 0; row < codes.length; row++) {
    const household = codes[row];
    if (isUneven[household] || selection.weightedIn(row) === 0) continue;
    if (firstRow[household] < 0) firstRow[household] = row;
    else if (differ(firstRow[household], row)) {
      isUneven[household] = 1;
      uneven ??= { count: 0, rows: [firstRow[household], row] };
      uneven.count++;
    }
  }
  return uneven;
}

/** Says how many households are weighted and how large, and warns of any sign that one number stands for several. */
export function describeHouseholds(
  context: BindContext,
  households: HouseholdCodes,
  { waves, outer, codes: stratumOfCell }: Strata,
  baseWeights: Float64Array | undefined,
): void {
  const { selection, options, issues } = context;
  const { codes, size } = households;
  const members = new Int32Array(size);
  let [rows, count, largest] = [0, 0, 0];
  for (let row = 0; row < codes.length; row++) {
    if (selection.weightedIn(row) === 0) continue;
    rows++;
    if (members[codes[row]]++ === 0) count++;
    largest = Math.max(largest, members[codes[row]]);
  }
  if (rows === 0) return;
  const place = { variable: options.household };
  const sizes = `There ${count === 1 ? "is" : "are"} ${countOf(count, "household")} in ${countOf(rows, "row")}, and the largest has ${countOf(largest, "row")}.`;
  issues.add("notice", "households", sizes, place);

  const advice = `If household numbers start again in each area or wave, give that column as well to ${option("household")}.`;
  const waveOf = (row: number): number => outer[stratumOfCell[selection.ofRow ? selection.ofRow[row] : row]];
  const signs = [
    {
      uneven:
        baseWeights &&
        findUneven(
          context,
          households,
          (a, b) => Math.abs(baseWeights[a] - baseWeights[b]) > ROUNDING * Math.abs(baseWeights[a]),
        ),
      subject: "Base weights differ",
      outcome: "Each household starts from the mean of its rows' base weights.",
    },
    {
      uneven: waves.length > 1 && findUneven(context, households, (a, b) => waveOf(a) !== waveOf(b)),
      subject: `The level of ${quote(options.by)} differs`,
      outcome: "Each household gets one weight for all its levels.",
    },
  ];
  for (const { uneven, subject, outcome } of signs) {
    if (!uneven) continue;
    const details = `${subject} within ${countOf(uneven.count, "household")}, such as ${quote(households.levels[codes[uneven.rows[0]]])}. ${outcome} ${advice}`;
    issues.warn("uneven-household", { details, rows: uneven.rows }, place);
  }
  if (signs.some(({ uneven }) => uneven)) return;
  if (rows > LARGE_MEAN_SIZE * count) {
    const details = `The households are unusually large, with ${countOf(Math.round(rows / count), "row")} each on average. ${advice}`;
    issues.warn("repeated-numbers", details, place);
  } else if (seemsToRestart(codes, size)) {
    const details = `The same household numbers come round again further down the data, and all rows with one number get one weight. ${advice}`;
    issues.warn("repeated-numbers", details, place);
  }
}
