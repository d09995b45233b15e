import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { quote, refusal } from "@w/core/internal";
import { codeOf, explained } from "./system-error.js";

/** A claim to be the only process that writes a file. */
export interface Lock {
  /** Throws if another process has taken the claim over. */
  check(): void;
  release(): void;
}

/** The process that a lock names, if it is another one that is running on this machine. */
function liveOwner(claim: string): number | undefined {
  const [, digits, host] = /^([1-9]\d{0,8}) (.*)\n$/.exec(claim) ?? [];
  const pid = Number(digits);
  if (host !== os.hostname() || pid === process.pid) return undefined;
  try {
    process.kill(pid, 0);
    return pid;
  } catch (error) {
    return codeOf(error) === "EPERM" ? pid : undefined;
  }
}

/**
 * Claims a file by way of a hidden one beside it. A claim whose process has died is taken over, so that a killed
 * run blocks nothing. So is one from another machine, whose process then learns of it from `check`.
 */
export function lockFile(target: string, shown: string): Lock {
  const lock = path.join(path.dirname(target), `.${path.basename(target)}.lock`);
  const mine = `${process.pid} ${os.hostname()}\n`;
  function holder(): string {
    try {
      return fs.readFileSync(lock, "utf8");
    } catch (error) {
      if (codeOf(error) === "ENOENT") return mine;
      throw explained(error, `Cannot read ${quote(lock)}`);
    }
  }
  const claimed = holder();
  const owner = liveOwner(claimed);
  if (owner !== undefined) {
    const details = `Another run (process ${owner}) is using ${shown}. Wait for it to end. If that process is no such run, delete ${quote(path.basename(lock))} beside it.`;
    throw refusal("file-in-use", details);
  }
  try {
    fs.rmSync(lock, { force: true });
    fs.writeFileSync(lock, mine, { flag: "wx" });
  } catch (error) {
    if (codeOf(error) === "EEXIST") return lockFile(target, shown);
    throw explained(error, `Cannot write ${shown}`);
  }
  return {
    check() {
      if (holder() === mine) return;
      throw refusal(
        "file-in-use",
        `Another run has taken over ${shown}, so this one's new rows are not saved.`,
      );
    },
    release() {
      if (holder() === mine) fs.rmSync(lock, { force: true });
    },
  };
}
