import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { median } from "d3-array";
import { ANSWER_LENGTH, type Measurement } from "./workload.js";

const [FEWEST_RUNS, MOST_RUNS] = [4, 502];
const MILLISECONDS_TO_SPEND = 2000;

/** The time of each of several runs, in order. */
function timesOf(run: () => void): number[] {
  const times: number[] = [];
  for (
    let spent = 0;
    times.length < FEWEST_RUNS || (times.length < MOST_RUNS && spent < MILLISECONDS_TO_SPEND);
  ) {
    const start = performance.now();
    run();
    times.push(performance.now() - start);
    spent += times[times.length - 1];
  }
  return times;
}

/** Times a function, whose result is its answer, in this process: its first call, and then calls that repeat it. */
export function timeCall(run: () => ArrayLike<number>): Measurement {
  let answer: number[] = [];
  const [firstMilliseconds, ...repeats] = timesOf(() => {
    const result = run();
    answer = Array.from({ length: Math.min(ANSWER_LENGTH, result.length) }, (_, i) => result[i]);
  });
  return {
    milliseconds: median(repeats) ?? NaN,
    firstMilliseconds,
    megabytes: process.resourceUsage().maxRSS / 1024,
    answer,
  };
}

/** Times a Node program from its start to its exit. One further run, with a probe loaded, gives its memory. */
export function timeProgram(args: readonly string[]): Omit<Measurement, "answer"> {
  const milliseconds =
    median(timesOf(() => execFileSync(process.execPath, args, { stdio: "ignore" }))) ?? NaN;
  const probe = new URL("memory-probe.js", import.meta.url).href;
  const { output } = spawnSync(process.execPath, ["--import", probe, ...args], {
    stdio: ["ignore", "ignore", "ignore", "pipe"],
  });
  return { milliseconds, megabytes: Number(output[3]) / 1024 };
}

/** Runs a script of `peers/`, which times itself and prints its milliseconds, its kilobytes and its answer. */
export function timePeer(script: string, args: readonly (string | number)[]): Measurement {
  // A peer gets the BLAS kernels that it would choose for itself.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith("OPENBLAS_")),
  );
  const cwd = fileURLToPath(new URL("../peers", import.meta.url));
  const printed = execFileSync(script.endsWith(".R") ? "Rscript" : "python3", [script, ...args.map(String)], {
    cwd,
    env,
    encoding: "utf8",
  });
  const [milliseconds, kilobytes, ...answer] = printed.trim().split(/\s+/).map(Number);
  return { milliseconds, megabytes: kilobytes / 1024, answer };
}
