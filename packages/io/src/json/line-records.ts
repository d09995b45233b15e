import { WeightingError } from "@w/core";
import { issue } from "@w/core/internal";
import { recordTooLong } from "../file-error.js";
import { MOST_RECORD_BYTES } from "../limits.js";
import type { StreamRecord } from "../stream-record.js";
import { parseRow } from "./parse-row.js";

function recordOf(text: string, line: number): StreamRecord {
  if (!text.trimStart().startsWith("{")) {
    const details = `The JSON on line ${line} cannot be read: expected a row such as {"sex": "Female"}.`;
    return { line, issues: [issue("error", "invalid-json", details)] };
  }
  try {
    return { line, row: parseRow({ text, line }) };
  } catch (error) {
    if (!(error instanceof WeightingError)) throw error;
    return { line, issues: error.issues };
  }
}

/** JSON Lines, each line read by itself, so that a broken one harms no other. */
export async function* lineRecords(pieces: AsyncIterable<string>): AsyncGenerator<StreamRecord[]> {
  let [rest, line, afterReturn] = ["", 0, false];
  for await (const piece of pieces) {
    if (piece === "") continue;
    const texts = (afterReturn ? piece.replace(/^\n/, "") : piece).split(/\r\n?|\n/);
    afterReturn = piece.endsWith("\r");
    texts[0] = rest + texts[0];
    if (texts[0].length > MOST_RECORD_BYTES) throw recordTooLong(line + 1);
    rest = texts.pop() ?? "";
    yield texts.flatMap((text) => {
      line++;
      return text.trim() === "" ? [] : recordOf(text, line);
    });
  }
  if (rest.trim() !== "") yield [recordOf(rest, line + 1)];
}
