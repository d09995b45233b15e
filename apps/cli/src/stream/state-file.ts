import { existsSync } from "node:fs";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { option, quote } from "@w/core/internal";
import { type Lock, type PathSource, findDestination, lockFile, openPath, save } from "@w/io/internal/node";
import { parseSaved } from "@w/online-rake/internal";
import { usageError } from "../usage-error.js";
import type { Stream } from "./open-raker.js";
import type { Stopper } from "./stopper.js";

/** A large state is saved less often than asked, so that making it takes at most this share of the time. */
const MOST_TIME = 0.1;

/**
 * The file of `--state`: a raker's own saved form, and beside it the `rows` that it has taken in all and any
 * `scheme` that recodes them. No other run can use the file until this is closed.
 */
export class StateFile {
  private readonly exists: boolean;
  private readonly lock: Lock;

  constructor(
    private readonly path: string,
    inputs: readonly PathSource[],
  ) {
    const destination = findDestination(path, inputs);
    if (destination.kind !== "file")
      throw usageError(`${option("state")} must be an ordinary file, not ${quote(path)}.`);
    this.lock = lockFile(destination.path, destination.name);
    this.exists = existsSync(destination.path);
  }

  close(): void {
    this.lock.release();
  }

  /** What the file holds, or `undefined` if there is none yet. */
  async read(): Promise<unknown> {
    if (!this.exists) return undefined;
    const source = await openPath(this.path);
    return parseSaved(await text(Readable.from(source.chunks())));
  }

  /**
   * Saves a new or retargeted stream now, and then at intervals whenever it has new rows, even while none are arriving.
   * The function returned ends that and saves once more. If a save fails the run stops, and that function throws.
   */
  async keep(stream: Stream, seconds: number, stopper: Stopper): Promise<() => Promise<void>> {
    let savedRows = stream.isUnsaved ? -1 : stream.rows;
    let wait = 1000 * seconds;
    const write = async (): Promise<void> => {
      const { rows, raker, recoding } = stream;
      if (rows === savedRows) return;
      const start = performance.now();
      const bytes = Buffer.from(`${JSON.stringify({ rows, ...raker.toDict(), scheme: recoding?.scheme })}\n`);
      wait = Math.max(1000 * seconds, (performance.now() - start) / MOST_TIME);
      this.lock.check();
      // Found anew each time, since only a file known to exist is replaced by way of a flush to disk.
      // A state is plain JSON under any name.
      await save({ ...findDestination(this.path), gzip: false }, [bytes]);
      this.lock.noteWritten();
      savedRows = rows;
    };
    await write();

    let [writing, isKept] = [Promise.resolve(), true];
    const tick = (): void => {
      writing = write();
      writing.then(
        () => {
          if (isKept) timer = setTimeout(tick, wait);
        },
        () => {
          stopper.stop();
        },
      );
    };
    let timer = setTimeout(tick, wait);
    return async () => {
      isKept = false;
      clearTimeout(timer);
      await writing;
      await write();
    };
  }
}
