import type { Table } from "@w/core";
import { viewTable } from "@w/core/internal";
import { type CapCurve, capCurveOf } from "@w/report/internal";
import type { RakeResult } from "@w/rim";
import { planRaking } from "@w/rim/internal";
import type { FullScheme } from "@w/schemes";
import { Helper, type PostedTable, posted, received } from "./helper.js";

/** A weighting as plain data. A plan holds functions, so it cannot be posted to another worker. */
export interface CapQuestion extends Pick<RakeResult, "converged" | "summary"> {
  readonly table: Table;
  readonly scheme: FullScheme;
  readonly reference: Table | undefined;
}

export function compareCaps(
  table: PostedTable,
  { scheme, reference, ...result }: Omit<CapQuestion, "table">,
): CapCurve {
  return capCurveOf(planRaking(viewTable(received(table)), scheme, { reference }), result);
}

/** Compares caps, which takes dozens of solves, in a helper. */
export class CapSearch {
  readonly #helper: Helper<{ compareCaps: typeof compareCaps }>;

  /** @param script What `startWorker` takes, of a worker that exposes `compareCaps`. */
  constructor(script: string) {
    this.#helper = new Helper(script);
  }

  /** The curve, or nothing if the search is stopped first. */
  run({ table, ...question }: CapQuestion): Promise<CapCurve | undefined> {
    return this.#helper.run((remote) => remote.compareCaps(posted(table), question));
  }

  stop(): void {
    this.#helper.stop();
  }
}
