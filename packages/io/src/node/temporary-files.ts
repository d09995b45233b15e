import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { codeOf } from "./system-error.js";

/** `.weigh-PID-MACHINE-RANDOM.KIND`. Earlier releases left the machine out. */
const NAME = /^\.weigh-([1-9]\d{0,8})-(?:([\da-f]{8})-)?[\da-z]+\.(tmp|claim)$/;
/** There is no asking whether another machine's process is alive, so its files are left until they are this old. */
const ABANDONED_MS = 24 * 60 * 60 * 1000;

/** A short hash of this machine's name. */
function machineTag(): string {
  const hash = Buffer.from(os.hostname()).reduce((sum, byte) => (Math.imul(sum, 31) + byte) >>> 0, 0);
  return hash.toString(16).padStart(8, "0");
}

/** Whether another process of this number is running on this machine. */
export function isOtherProcess(pid: number): boolean {
  if (pid === process.pid) return false;
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** A new name for a hidden file, which says whose it is. */
export function temporaryIn(folder: string, kind: "tmp" | "claim"): string {
  return path.join(
    folder,
    `.weigh-${process.pid}-${machineTag()}-${Math.random().toString(36).slice(2)}.${kind}`,
  );
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    // A folder may be open to writing and not to listing.
    return [];
  }
}

/**
 * Removes the temporary files that killed runs left in a folder, and returns those of the other runs on this
 * machine. Any of this process's number are taken for an earlier run's, apart from `kept`.
 */
export function sweep(folder: string, kept?: string): string[] {
  const machine = machineTag();
  return namesIn(folder).filter((name) => {
    const file = path.join(folder, name);
    const parts = NAME.exec(name);
    if (!parts || file === kept) return false;
    const isLocal = (parts.at(2) ?? machine) === machine;
    if (isLocal && isOtherProcess(Number(parts[1]))) return true;
    try {
      if (isLocal || Date.now() - fs.statSync(file).mtimeMs > ABANDONED_MS) fs.unlinkSync(file);
    } catch {
      // Another run has removed it first, or it is another user's. Neither is a reason to stop.
    }
    return false;
  });
}

const swept = new Set<string>();

/** Sweeps a folder unless this process has written there before. */
export function sweepOnce(folder: string): void {
  if (!swept.has(folder)) sweep(folder);
  swept.add(folder);
}
