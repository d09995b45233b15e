// Loaded ahead of a program, this writes its peak kilobytes to file descriptor 3 as it exits.
import { readFileSync, writeSync } from "node:fs";

process.on("exit", () => {
  // Unlike getrusage's figure, this one does not start from the parent's.
  writeSync(3, /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1] ?? "");
});
