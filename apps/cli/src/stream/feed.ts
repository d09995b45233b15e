import { setImmediate as nextTurn } from "node:timers/promises";
import { type Issue, WeightingError } from "@w/core";
import { countOf, issue, option, printable, refusal } from "@w/core/internal";
import { findDestination } from "@w/io/internal/node";
import { type StreamRecord, readRecords } from "@w/io/internal/records";
import { OnlineRaker } from "@w/online-rake";
import { Messages } from "../messages.js";
import { deliver } from "../output.js";
import type { Stream } from "./open-raker.js";
import { spelledNumbers } from "./spelled-numbers.js";
import type { Stopper } from "./stopper.js";
import type { StreamFlags } from "./stream-flags.js";
import { checkTrackedColumns } from "./tracked-columns.js";

/** Signals and saves wait at most about this long for the rows at hand. */
const TURN_MS = 50;
const SHORTFALLS_SHOWN = 5;

function reportOf({ raker, rows, track }: Stream): Uint8Array {
  const { n, margins, rawMargins, loss, effectiveSampleSize } = raker;
  const status =
    raker instanceof OnlineRaker
      ? { feasible: raker.feasible, shortfall: raker.shortfall().slice(0, SHORTFALLS_SHOWN) }
      : { converged: raker.converged };
  const estimates = raker instanceof OnlineRaker && track.length > 0 ? raker.estimates() : undefined;
  const report = { rows, n, estimates, margins, rawMargins, loss, effectiveSampleSize, ...status };
  return Buffer.from(`${printable(JSON.stringify(report))}\n`);
}

/** Standard input's records, which end without complaint when the run is stopped. */
async function* recordsUntil(
  stopper: Stopper,
  stream: Stream,
  flags: StreamFlags,
): AsyncGenerator<StreamRecord[]> {
  const { format, encoding, delimiter, headerRow, headerRows } = flags;
  try {
    yield* readRecords(process.stdin, { format, encoding, delimiter, headerRow, headerRows }, (fields) => {
      checkTrackedColumns(stream, fields);
    });
  } catch (error) {
    if (!stopper.isStopped()) throw error;
  } finally {
    // The unpacker of a gzipped stream reads ahead, and would wait for as long as the pipe is open.
    process.stdin.destroy();
  }
}

/** Fits a record's row, or returns what is wrong with it, with its line. */
function fitter(stream: Stream, flags: StreamFlags): (record: StreamRecord) => readonly Issue[] | undefined {
  const { raker, recoding, track } = stream;
  const means = Object.keys(raker.targets).filter((name) => Array.isArray(raker.targets[name]));
  const withNumbers = spelledNumbers(
    [...new Set([...means, ...(recoding?.numeric ?? []), ...track])],
    flags.decimal,
  );
  return (record) => {
    if ("issues" in record) return record.issues;
    try {
      const row = withNumbers(record.row);
      raker.partialFit(recoding?.recode(row) ?? row);
      stream.rows++;
      return undefined;
    } catch (error) {
      if (!(error instanceof WeightingError)) throw error;
      return error.issues.map((each) => ({ ...each, details: `${each.details} See line ${record.line}.` }));
    }
  };
}

/** Shows why a line was skipped, without keeping the message: a stream may have any number of them. */
function warnOfSkipped(issues: readonly Issue[]): void {
  const passing = new Messages();
  passing.add(issues.map((each) => ({ ...each, severity: "warning", details: `${each.details} Skipped.` })));
  passing.show("warning");
}

/** Feeds standard input to the raker and writes its margins, until either end closes, a line is bad or the run is stopped. */
export async function feed(
  stream: Stream,
  flags: StreamFlags,
  stopper: Stopper,
  messages: Messages,
): Promise<void> {
  const output = findDestination("-");
  const fit = fitter(stream, flags);
  const rowsBefore = stream.rows;
  let [skipped, turnEnds] = [0, 0];
  for await (const records of recordsUntil(stopper, stream, flags)) {
    for (const record of records) {
      if (performance.now() > turnEnds) {
        await nextTurn();
        turnEnds = performance.now() + TURN_MS;
      }
      if (stopper.isStopped()) break;
      const issues = fit(record);
      if (issues && !flags.skipBadLines) {
        const hint = issue("notice", "bad-line", `To go on past bad lines, use ${option("skipBadLines")}.`);
        throw new WeightingError("invalid-input", [...issues, hint]);
      }
      if (issues) {
        warnOfSkipped(issues);
        skipped++;
      } else if (stream.rows % flags.every === 0 && !(await deliver(output, [reportOf(stream)], messages)))
        return;
    }
  }
  const isIdle = stream.rows === rowsBefore;
  if (skipped > 0) {
    const details = `Skipped ${countOf(skipped, "bad line")}${isIdle ? ", and found no good one" : ""}.`;
    if (isIdle) throw refusal("bad-line", details);
    messages.add([issue("warning", "bad-line", details)]);
  }
  if (isIdle || stream.rows % flags.every !== 0) await deliver(output, [reportOf(stream)], messages);
}
