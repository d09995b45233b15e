import { createRequire } from "node:module";
import type * as Terminals from "node:tty";

/** Whether a file descriptor is a terminal. Node's module for those brings all its networking, so it is loaded last. */
export function isatty(descriptor: number): boolean {
  if (descriptor === 1) return process.stdout.isTTY;
  return (createRequire(import.meta.url)("node:tty") as typeof Terminals).isatty(descriptor);
}
