import fs from "node:fs";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const doomed = new Set<string>();

function removeAll(): void {
  for (const path of doomed) fs.rmSync(path, { force: true });
}

function interrupted(signal: NodeJS.Signals): void {
  // A program that listens for the signal itself decides whether to stop.
  if (process.listenerCount(signal) > 1) return;
  removeAll();
  listen("off");
  process.kill(process.pid, signal);
}

function listen(change: "on" | "off"): void {
  process[change]("exit", removeAll);
  for (const signal of SIGNALS) process[change](signal, interrupted);
}

/** Has a file removed if the process ends or is interrupted. The function returned removes it now, if it is there. */
export function removeOnExit(path: string): () => void {
  if (doomed.size === 0) listen("on");
  doomed.add(path);
  return () => {
    fs.rmSync(path, { force: true });
    doomed.delete(path);
    if (doomed.size === 0) listen("off");
  };
}
