import type { Verdict } from "@w/rim";
import { wrap } from "./terminal.js";

/** A verdict's headline, a line for each of its caveats, and then the sentences that come `after`. */
export function verdictText({ headline, caveats }: Omit<Verdict, "status">, after: string = ""): string {
  const lines =
    caveats.length === 0
      ? [`${headline}. ${after}`]
      : [`${headline}.`, ...caveats.map(({ details }) => `- ${details}`), after];
  return lines
    .filter((line) => line !== "")
    .map((line) => wrap(line.trim()))
    .join("\n");
}
