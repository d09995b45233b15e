import { signal } from "@preact/signals";
import { proxy, wrap } from "comlink";
import { startWorker } from "../worker/start-worker.js";
import type { SurveyWorker } from "../worker/survey-worker.js";
import address from "../worker/survey-worker.ts?worker&url";
import type { WorkerProgress } from "../worker/workbench.js";

const worker = startWorker(address);

export const remote = wrap<SurveyWorker>(worker);
export const progress = signal<WorkerProgress>();
/** Whether the worker failed to start, or died. */
export const isBroken = signal(false);

worker.addEventListener("error", () => (isBroken.value = true));
void remote.workbench.listen(
  proxy((now: WorkerProgress | undefined) => {
    progress.value = now;
  }),
);
