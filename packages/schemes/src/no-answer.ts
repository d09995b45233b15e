import { looseName } from "@w/core/internal";

/** Words for declining a question or not being asked it. "None" is not among them, as it may be a real 0. */
const NO_ANSWER =
  /(?<![\p{L}\d])(?:(?:don['’]?t|do not) (?:know|remember|recall)|can['’]?(?:no)?t (?:say|choose)|refus(?:ed|al)|declined to|no (?:answer|response|opinion)|not (?:applicable|answered|asked|stated|ascertained)|inapplicable|does not apply|(?:prefer|rather) not|weiss nicht|keine angabe|ne sait pas|no sabe|no contesta|weet niet)(?!\p{L})|^[\d.:=() -]*(?:missing|unknown|skipped|dk|nsp|n\.?\/?a\.?|dk\/\w+|ns\/nc)$/u;

/** Whether a label such as "Don't know" or "99. Refused" says that there is no answer. */
export function meansNoAnswer(label: string): boolean {
  return NO_ANSWER.test(looseName(label));
}
