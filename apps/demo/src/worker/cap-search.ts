import type { CapCurve, Weighting, capCurveOf } from "@w/report/internal";
import { wrap } from "comlink";
import { startWorker } from "./start-worker.js";

/**
 * Compares caps in a worker of its own. That takes dozens of solves, and would hold up the next edit
 * if it could not be stopped.
 */
export class CapSearch {
  #worker: Worker | undefined;
  #abandon: (() => void) | undefined;

  /** @param address A worker's module, which exposes `capCurveOf`. */
  constructor(private readonly address: string) {}

  /** The curve, or nothing if the search is stopped first. */
  async run({ plan, result: { converged, summary } }: Weighting): Promise<CapCurve | undefined> {
    this.stop();
    const helper = wrap<{ capCurveOf: typeof capCurveOf }>((this.#worker ??= startWorker(this.address)));
    const options = { ...plan.binding.options, onProgress: undefined };
    const curve = await new Promise<CapCurve | undefined>((resolve, reject) => {
      this.#abandon = () => {
        resolve(undefined);
      };
      helper
        .capCurveOf({ ...plan, binding: { ...plan.binding, options } }, { converged, summary })
        .then(resolve, reject);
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
