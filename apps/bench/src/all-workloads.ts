import type { Workload } from "./workload.js";
import { bootstrap } from "./workloads/bootstrap.js";
import { calibration } from "./workloads/calibration.js";
import { command } from "./workloads/command.js";
import { published } from "./workloads/published.js";
import { raking } from "./workloads/raking.js";
import { steps } from "./workloads/steps.js";
import { streams } from "./workloads/streams.js";
import { tables } from "./workloads/tables.js";
import { whitening } from "./workloads/whitening.js";

export const WORKLOADS: readonly Workload[] = [
  ...raking,
  ...command,
  ...published,
  calibration,
  bootstrap,
  tables,
  ...steps,
  ...whitening,
  ...streams,
];
