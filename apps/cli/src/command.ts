import type { Command } from "commander";
import type { Messages } from "./messages.js";

/** What the module of a subcommand exports. It is loaded only when that subcommand is named. */
export interface Subcommand {
  /** Adds the arguments, flags, help and action. The action reports through `messages`, or throws a `WeightingError`. */
  define(command: Command, messages: Messages): void;
}

/** The end of a command's help: each example is what it does, then the command line. */
export function examples(...list: readonly (readonly [string, string])[]): string {
  return `\nExamples:\n${list.map(([purpose, line]) => `  # ${purpose}\n  ${line}`).join("\n\n")}`;
}
