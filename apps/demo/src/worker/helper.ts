import type { Table } from "@w/core";
import { RESPONSE_SETS } from "@w/core/internal";
import { type Remote, wrap } from "comlink";
import { startWorker } from "./start-worker.js";

/** A table that can be posted. Its multiple-response sets are under a symbol, which posting would lose. */
export type PostedTable = readonly [columns: Table, sets: unknown];

export function posted(table: Table): PostedTable {
  return [table, Reflect.get(table, RESPONSE_SETS)];
}

export function received([columns, sets]: PostedTable): Table {
  return sets === undefined ? columns : Object.assign(columns, { [RESPONSE_SETS]: sets });
}

/** A worker for long jobs, which would hold up the next edit if they could not be stopped. */
export class Helper<Api> {
  /** The proxy is kept, since a worker stops listening once its last one has been collected. */
  #running: { readonly worker: Worker; readonly remote: Remote<Api> } | undefined;
  #abandon: (() => void) | undefined;

  /** @param script What `startWorker` takes, of a worker that exposes `Api`. */
  constructor(private readonly script: string) {}

  /** The job's result, or nothing if it is stopped first. It stops any job before it. */
  async run<Value>(job: (remote: Remote<Api>) => Promise<Value>): Promise<Value | undefined> {
    this.stop();
    const worker = this.#running?.worker ?? startWorker(this.script);
    const { remote } = (this.#running ??= { worker, remote: wrap<Api>(worker) });
    let abandon: (() => void) | undefined;
    try {
      return await new Promise<Value | undefined>((resolve, reject) => {
        this.#abandon = abandon = () => {
          resolve(undefined);
        };
        job(remote).then(resolve, reject);
      });
    } finally {
      if (this.#abandon === abandon) this.#abandon = undefined;
    }
  }

  stop(): void {
    if (!this.#abandon) return;
    this.#abandon();
    this.#running?.worker.terminate();
    this.#running = this.#abandon = undefined;
  }
}
