import { isDeepStrictEqual } from "node:util";
import { countOf, issue, listOf, quote } from "@w/core/internal";
import type { Command, Option } from "commander";
import type { Messages } from "../messages.js";

/** What a flag's value would be if this were its only use. */
function valueAlone(option: Option, text: string): unknown {
  return option.parseArg ? option.parseArg<unknown>(text, undefined) : text;
}

/**
 * Warns wherever a command loses something that was typed: the earlier values of a repeated flag, or a flag
 * taken for another's value. A flag whose parser builds on its earlier value, as `list` does, loses nothing.
 */
export function warnOfLostFlags(command: Command, messages: Messages): void {
  const typed = new Map<Option, string[]>();
  for (const option of command.options.filter(({ required }) => required)) {
    command.on(`option:${option.name()}`, (text: string) => {
      typed.set(option, [...(typed.get(option) ?? []), text]);
    });
  }
  const warn = (type: string, details: string): void => {
    messages.add([issue("warning", type, details)]);
  };
  command.hook("preAction", () => {
    for (const [option, texts] of typed) {
      const flag = `--${option.name()}`;
      for (const text of texts) {
        if (command.options.some(({ long, short }) => text === long || text === short))
          warn(
            "flag-as-value",
            `${text} was taken as the value of ${flag}, and not as a flag. Put a value after ${flag}.`,
          );
      }
      if (texts.length === 1) continue;
      const last = texts[texts.length - 1];
      const value: unknown = command.getOptionValue(option.attributeName());
      if (!isDeepStrictEqual(value, valueAlone(option, last))) continue;
      const lost = texts.filter((text) => !isDeepStrictEqual(value, valueAlone(option, text)));
      if (lost.length === 0) continue;
      const details = `${flag} is given ${countOf(texts.length, "time")}, but takes one value. The last, ${quote(last)}, is used, and not ${listOf(lost.map(quote))}.`;
      warn("repeated-flag", details);
    }
  });
}
