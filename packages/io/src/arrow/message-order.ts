// Flechette decodes messages as they come, and needs each dictionary before whatever uses it. The format does not
// promise that: Polars puts a file's dictionaries after its rows.
import { ByteWriter } from "../binary/byte-writer.js";

/** The kinds of message, by their numbers in the format. */
export const MESSAGE = { schema: 1, dictionary: 2, rows: 3 } as const;

/** One message of a file or a stream, with its body. */
export interface ArrowMessage {
  readonly bytes: Uint8Array;
  /** For a dictionary: its number, and whether it adds to an earlier one of that number. */
  readonly dictionary?: { readonly id: number; readonly isDelta: boolean };
}

/** A message for the schema that starts `at` bytes into a file's footer. Not every writer starts a file with one. */
export function schemaMessage(footer: Uint8Array, at: number, version: number): ArrowMessage {
  const head = new ByteWriter()
    .int32(16) // Where the message's table starts.
    .uint16(10, 12, 4, 6, 8, 0) // The sizes of this list and of the table, the places of three fields, and padding.
    .int32(12) // How far back that list is.
    .uint16(version, MESSAGE.schema)
    .int32(8 + at, 0) // How far on the schema is, and padding.
    .done();
  return {
    bytes: new ByteWriter()
      .int32(head.length + footer.length)
      .bytes(head)
      .bytes(footer)
      .done(),
  };
}

/** A file's dictionaries hold for all its rows, unless one is replaced: such a file only makes sense as a stream. */
export function dictionariesFirst(
  dictionaries: readonly ArrowMessage[],
  rows: readonly ArrowMessage[],
): ArrowMessage[] {
  const ids = dictionaries.flatMap(({ dictionary }) => (dictionary?.isDelta ? [] : [dictionary?.id]));
  const all = [...dictionaries, ...rows];
  return new Set(ids).size === ids.length ? all : all.sort((a, b) => a.bytes.byteOffset - b.bytes.byteOffset);
}

/** Puts each dictionary before those beside it whose values use it. `depths` says how deeply each one is nested. */
export function innermostFirst(
  messages: readonly ArrowMessage[],
  depths: ReadonlyMap<number, number>,
): ArrowMessage[] {
  const depthOf = ({ dictionary }: ArrowMessage): number =>
    dictionary ? (depths.get(dictionary.id) ?? 0) : -1;
  // Each run is some dictionaries, and then the message of another kind that follows them.
  const runs: ArrowMessage[][] = [[]];
  for (const message of messages) {
    runs[runs.length - 1].push(message);
    if (!message.dictionary) runs.push([]);
  }
  return runs.flatMap((run) => run.sort((a, b) => depthOf(b) - depthOf(a)));
}
