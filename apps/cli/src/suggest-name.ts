import { nearestName } from "@w/core/internal";
import type { Command } from "commander";

const UNKNOWN = /^error: unknown (option|command) '([^=]*)(?:=.*)?'\n$/;

/**
 * Adds to commander's error about an unknown flag or command the one that it looks like a slip for.
 * Commander's own suggestions are far looser, and offer flags that do something else.
 */
export function withSuggestion(error: string, command: Command): string {
  const unknown = UNKNOWN.exec(error);
  if (!unknown) return error;
  const [, kind, given] = unknown;
  const help = command.createHelp();
  const known =
    kind === "option"
      ? help.visibleOptions(command).flatMap(({ long }) => long ?? [])
      : help.visibleCommands(command).map((each) => each.name());
  const nearest = /^-.$/.test(given) ? undefined : nearestName(given, known);
  return nearest === undefined ? error : `${error}(Did you mean ${nearest}?)\n`;
}
