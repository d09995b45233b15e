// Counts are saved in files, and their stamp is a hash of their query. The first release's queries were worded
// otherwise, but gave the same counts unless a column's type let a value on an edge fall into the wrong band.
import { clickhouse } from "../dialects/clickhouse.js";
import type { Dialect } from "../dialects/dialect.js";
import { duckdb } from "../dialects/duckdb.js";
import { postgres } from "../dialects/postgres.js";
import type { SqlJob } from "../job.js";
import { type Counting, planCounting } from "./counting-query.js";
import type { NumberClass } from "./key.js";

interface FirstRelease {
  /** Where its queries differed. */
  readonly wording: Partial<Dialect>;
  /** Whether its test for a class could be wrong in a column of this type. */
  readonly mayMiss: (type: string, value: NumberClass["value"]) => boolean;
}

const FIRST_RELEASE = new Map<Dialect, FirstRelease>([
  [
    duckdb,
    {
      wording: { isInexactDecimal: undefined },
      // DuckDB makes a whole decimal into its exact double.
      mayMiss: (type, value) => /^DECIMAL/i.test(type) && typeof value === "number" && value % 1 !== 0,
    },
  ],
  [
    postgres,
    {
      wording: { isSingle: (column) => `pg_typeof(${column}) = 'real'::regtype` },
      // Only a domain over real was missed, but the counts list that as real.
      mayMiss: (type) => type === "real",
    },
  ],
  [
    clickhouse,
    {
      wording: { isInexactDecimal: undefined, groupOn: (column) => column },
      mayMiss: (type) => type.includes("Decimal"),
    },
  ],
]);

/** The stamp of the first release's query for the same job, unless its counts may be wrong for columns of these types. */
export function earlierStamp(
  job: SqlJob,
  { keys }: Counting,
  typeOf: (column: string) => string,
): string | undefined {
  const first = FIRST_RELEASE.get(job.dialect);
  if (!first) return undefined;
  const textColumns = keys.flatMap(({ column, classes }) => (classes ? [] : [column]));
  const earlier = planCounting({ ...job, dialect: { ...job.dialect, ...first.wording } }, { textColumns });
  const mayBeWrong = keys.some(({ column, classes = [] }, k) =>
    classes.some(({ test, value }, c) => {
      // A band's test is on its upper edge, which the next band starts with.
      const edges = [value, classes.at(c + 1)?.value ?? value];
      return (
        test !== earlier.keys[k].classes?.[c].test &&
        edges.some((edge) => first.mayMiss(typeOf(column), edge))
      );
    }),
  );
  return mayBeWrong ? undefined : earlier.stamp;
}
