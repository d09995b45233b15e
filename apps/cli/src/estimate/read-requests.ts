import { type EstimateRequest, defaultStatistic } from "@w/estimate/internal";
import { hasValueLabels } from "@w/io/internal";
import { number } from "../flags/values.js";
import type { DesignData, DesignSource } from "../open-design.js";
import type { EstimateFlags } from "./estimate-flags.js";

type CommonRequest = Omit<EstimateRequest, "column" | "split">;

/** What the flags ask of every column, if they settle that. */
function askedBy({
  statistic,
  level,
  lead,
  quantile,
  per,
  independence,
}: EstimateFlags): CommonRequest[] | undefined {
  if (lead) return lead.map((each) => ({ kind: "proportion", level: each }));
  if (level) return [{ kind: statistic === "count" ? "count" : "proportion", level }];
  if (quantile) return [...new Set(quantile.map(number))].map((p) => ({ kind: "quantile", p: p as number }));
  if (per !== undefined) return [{ kind: "ratio", denominator: per }];
  if (statistic === "median") return [{ kind: "quantile", p: 0.5 }];
  if (statistic) return [{ kind: statistic }];
  return independence ? [{ kind: "shares" }] : undefined;
}

const isOfLevels = ({ kind }: CommonRequest): boolean => ["shares", "proportion", "count"].includes(kind);

/** What to ask of each column, and the data to answer from. Unless a flag settles that, the columns are looked at first. */
export async function readRequests(
  source: DesignSource,
  flags: EstimateFlags,
): Promise<{ data: DesignData; requests: EstimateRequest[][] } | undefined> {
  const { column: columns, split, per, within = {} } = flags;
  const readWith = (
    variables: readonly string[],
    numbers: readonly string[],
  ): Promise<DesignData | undefined> =>
    source.read({
      categorical: [...variables, ...Object.keys(within), ...(split ?? [])],
      numeric: per === undefined ? numbers : [...numbers, per],
    });
  const asked = askedBy(flags);
  // SPSS and Stata numbers need no parsing, and only as levels do they come with their labels.
  const areLevels = asked?.some(isOfLevels) === true || hasValueLabels(source.file?.format);
  const first = await readWith(areLevels ? columns : [], areLevels ? [] : columns);
  if (!first) return undefined;
  const requests = columns.map((column) =>
    (asked ?? [{ kind: defaultStatistic(first, column) }]).map((each) => ({
      ...each,
      column,
      ...(split && { split }),
    })),
  );
  const [variables, numbers] = [true, false].map((isWanted) =>
    columns.filter((_, k) => requests[k].some(isOfLevels) === isWanted),
  );
  const data = areLevels || variables.length === 0 ? first : await readWith(variables, numbers);
  return data && { data, requests };
}
