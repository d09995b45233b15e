import type { ResponseSet } from "@w/core/internal";
import { byteString } from "../binary/byte-reader.js";
import { EXTENSION } from "./layout.js";
import { type Records, extensionData } from "./records.js";
import type { TextCodec } from "../binary/text-codec.js";
import { type SpssVariable, shortKey } from "./variables.js";

/** A set's name and kind. "E" is a set of dichotomies whose choices are named by the labels of the counted value. */
const HEAD = /\n*([^=\n]+)=(C |D|E \d+ )/y;
const LENGTH = /(\d+) /y;
const MEMBERS = /[^\n]*/y;

/** A set as its record has it, such as `$media=D1 1 10 Media used q5_1 q5_2`, where each text follows its length. */
interface SetRecord {
  readonly name: Uint8Array;
  readonly kind: string;
  readonly counted: Uint8Array | undefined;
  readonly label: Uint8Array;
  readonly members: readonly string[];
}

const bytesOf = (text: string): Uint8Array => Uint8Array.from(text, (each) => each.charCodeAt(0));

/** The sets in one record, up to the first that is not well formed. */
function parseSets(data: Uint8Array): SetRecord[] {
  const text = byteString(data);
  let at = 0;
  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }
  function takeText(): Uint8Array | undefined {
    const length = take(LENGTH)?.[1];
    if (length === undefined) return undefined;
    const start = at;
    at += Number(length) + 1;
    return data.subarray(start, at - 1);
  }
  const sets: SetRecord[] = [];
  for (let head = take(HEAD); head; head = take(HEAD)) {
    const kind = head[2][0];
    const counted = kind === "C" ? undefined : takeText();
    const label = takeText();
    const members = take(MEMBERS)?.[0].trim().split(/ +/);
    if (!label || !members) break;
    sets.push({ name: bytesOf(head[1]), kind, counted, label, members });
  }
  return sets;
}

/** The file's multiple-response sets. One that names a variable which the file lacks is passed over. */
export function readResponseSets(
  records: Records,
  variables: readonly SpssVariable[],
  codec: TextCodec,
): ResponseSet[] {
  const found = [EXTENSION.responseSets, EXTENSION.countedValueSets].flatMap((subtype) =>
    extensionData(records, subtype).flatMap(parseSets),
  );
  if (found.length === 0) return [];
  const byName = new Map([
    ...variables.map((each) => [each.name.toUpperCase(), each] as const),
    ...variables.map((each) => [shortKey(records.variables[each.slot].shortName), each] as const),
  ]);
  return found.flatMap(({ name, kind, counted, label, members }): ResponseSet[] => {
    const columns = members.map((member) => byName.get(shortKey(bytesOf(member))));
    if (!columns.every((column) => column !== undefined)) return [];
    const common = {
      name: codec.decode(name),
      label: codec.decode(label) || undefined,
      choices: columns.map(
        (column) => [column.label?.trim() ? column.label : column.name, column.name] as const,
      ),
    };
    if (!counted) return [{ ...common, kind: "categories" }];
    return [
      { ...common, kind: "dichotomies", counted: codec.decode(counted).trim(), namedByValue: kind === "E" },
    ];
  });
}
