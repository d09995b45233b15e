import type { Table } from "@w/core";
import { viewTable } from "@w/core/internal";
import { type CapCurve, capCurveOf } from "@w/report/internal";
import type { RakeResult } from "@w/rim";
import { planRaking } from "@w/rim/internal";
import type { FullScheme } from "@w/schemes";
import { wrap } from "comlink";
import { startWorker } from "./start-worker.js";

/** A weighting as plain data. A plan holds functions, so it cannot be posted to another worker. */
export interface CapQuestion extends Pick<RakeResult, "converged" | "summary"> {
  readonly table: Table;
  readonly scheme: FullScheme;
  readonly reference: Table | undefined;
}

export function compareCaps({ table, scheme, reference, ...result }: CapQuestion): CapCurve {
  return capCurveOf(planRaking(viewTable(table), scheme, { reference }), result);
}

/**
 * Compares caps in a worker of its own. That takes dozens of solves, and would hold up the next edit
 * if it could not be stopped.
 */
export class CapSearch {
  #worker: Worker | undefined;
  #abandon: (() => void) | undefined;

  /** @param address A worker's module, which exposes `compareCaps`. */
  constructor(private readonly address: string) {}

  /** The curve, or nothing if the search is stopped first. */
  async run(question: CapQuestion): Promise<CapCurve | undefined> {
    this.stop();
    const helper = wrap<{ compareCaps: typeof compareCaps }>((this.#worker ??= startWorker(this.address)));
    const curve = await new Promise<CapCurve | undefined>((resolve, reject) => {
      this.#abandon = () => {
        resolve(undefined);
      };
      helper.compareCaps(question).then(resolve, reject);
    });
    if (curve) this.#abandon = undefined;
    return curve;
  }

  stop(): void {
    if (!this.#abandon) return;
    this.#abandon();
    this.#worker?.terminate();
    this.#worker = this.#abandon = undefined;
  }
}
