import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { WeightingError } from "@w/core";
import { quote, refusal } from "@w/core/internal";
import { codeOf, explained } from "./system-error.js";
import { isOtherProcess, sweep, temporaryIn } from "./temporary-files.js";

/** The right to be the only process that writes a file. */
export interface Lock {
  /** Throws if another process has taken the lock over. */
  check(): void;
  /** To be called after each write of the file, so that `check` can tell it from another's. */
  noteWritten(): void;
  release(): void;
}

/** How long to go on trying while other runs are claiming locks in the same folder. */
const PATIENCE_MS = 10_000;

/** What a lock holds, or `undefined` if there is none. */
function holderOf(lock: string): string | undefined {
  try {
    return fs.readFileSync(lock, "utf8");
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw explained(error, `Cannot read ${quote(lock)}`);
  }
}

/** Throws if a lock names another process that is running on this machine. */
function checkFree(lock: string, shown: string): void {
  const [, pid, host] = /^([1-9]\d{0,8}) (.*)\n$/.exec(holderOf(lock) ?? "") ?? [];
  if (host !== os.hostname() || !isOtherProcess(Number(pid))) return;
  const details = `Another run (process ${pid}) is using ${shown}. Wait for it to end. If that process is no such run, delete ${quote(path.basename(lock))} beside it.`;
  throw refusal("file-in-use", details);
}

/**
 * Takes the lock, or returns the name of a rival's claim. Each run puts its own claim in the folder before it looks
 * for others, so of two that overlap at least one sees the other. Only a run that sees none may judge the lock and
 * replace it, which one rename does together with withdrawing the claim.
 */
function tryToTake(lock: string, mine: string, shown: string): string | undefined {
  const folder = path.dirname(lock);
  const claim = temporaryIn(folder, "claim");
  try {
    fs.writeFileSync(claim, mine, { flag: "wx" });
    const rival = sweep(folder, claim).find((name) => name.endsWith(".claim"));
    checkFree(lock, shown);
    if (rival === undefined) fs.renameSync(claim, lock);
    return rival;
  } catch (error) {
    throw error instanceof WeightingError ? error : explained(error, `Cannot write ${shown}`);
  } finally {
    if (fs.existsSync(claim)) fs.rmSync(claim);
  }
}

/** Changes whenever a file is written or replaced. */
function stampOf(file: string): string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return String(stats && [stats.ino, stats.size, stats.mtimeMs]);
}

/**
 * Locks a file by way of a hidden one beside it, and clears away what killed runs left there. A lock whose process
 * has died is taken over, so that a killed run blocks nothing. So is one from another machine, whose process then
 * learns of it from `check`.
 */
export function lockFile(target: string, shown: string): Lock {
  const lock = path.join(path.dirname(target), `.${path.basename(target)}.lock`);
  const mine = `${process.pid} ${os.hostname()}\n`;
  const deadline = performance.now() + PATIENCE_MS;
  for (let rival; (rival = tryToTake(lock, mine, shown)) !== undefined;) {
    if (performance.now() > deadline) {
      const details = `Another run seems to be about to use ${shown}. Try again, or if there is no such run, delete ${quote(rival)} beside it.`;
      throw refusal("file-in-use", details);
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5 + 50 * Math.random());
  }
  let stamp = stampOf(target);
  return {
    check() {
      const holder = holderOf(lock);
      // With no lock left, either it was tidied away, or a run that took it over has come and gone.
      if (holder === undefined ? stampOf(target) === stamp : holder === mine) return;
      throw refusal(
        "file-in-use",
        `Another run has taken over ${shown}, so this one's new rows are not saved.`,
      );
    },
    noteWritten() {
      stamp = stampOf(target);
    },
    release() {
      if (holderOf(lock) === mine) fs.rmSync(lock, { force: true });
    },
  };
}
