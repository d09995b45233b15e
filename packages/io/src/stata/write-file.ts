import { countOf, refusal } from "@w/core/internal";
import { ByteWriter, utf8 } from "../binary/byte-writer.js";
import type { Chunks } from "../format.js";
import { joinBytes } from "../source.js";
import {
  FIRST_TAGGED,
  type StataHeader,
  LISTS,
  OLD_TYPE_SUM,
  SIZES,
  TYPE,
  type Trailer,
  type StataVariable,
  isText,
  mostVariables,
  offsetsOf,
  writeUnsigned,
} from "./layout.js";

const MAP_BYTES = "<map></map>".length + 14 * 8;
const END = "</stata_dta>";

/** A variable without value labels. Its texts are written as UTF-8. */
export function newVariable(name: string, type: number, format: string, label: string = ""): StataVariable {
  return { type, name: utf8(name), format: utf8(format), labelSet: new Uint8Array(), label: utf8(label) };
}

export function weightVariable(name: string): StataVariable {
  return newVariable(name, TYPE.double, "%10.0g");
}

/** The parts that define the variables, each with its tag, in the file's order. */
function definitions({
  release,
  littleEndian,
  variables,
  sortedBy,
  characteristics,
}: StataHeader): [string, Uint8Array][] {
  const tagged = release >= FIRST_TAGGED;
  const sizes = SIZES[release];
  const [types, order, notes] = [0, 1, 2].map(() => new ByteWriter(littleEndian));
  for (const { type } of variables)
    writeUnsigned(types, tagged || isText(type) ? type : OLD_TYPE_SUM - type, tagged ? 2 : 1);
  for (let k = 0; k <= variables.length; k++) writeUnsigned(order, sortedBy.at(k) ?? 0, sizes.variables);
  for (const each of characteristics)
    notes
      .bytes(tagged ? "<ch>" : "\x01")
      .int32(each.length)
      .bytes(each)
      .bytes(tagged ? "</ch>" : "");
  if (!tagged) notes.bytes("", 5);
  const [names, ...others] = LISTS.map(({ field, tag, size }): [string, Uint8Array] => {
    const list = new ByteWriter();
    for (const variable of variables) list.bytes(variable[field], sizes[size]);
    return [tag, list.done()];
  });
  return [
    ["variable_types", types.done()],
    names,
    ["sortlist", order.done()],
    ...others,
    ["characteristics", notes.done()],
  ];
}

function oldHead(header: StataHeader): Uint8Array {
  const { release, littleEndian, variables, rows, dataLabel, timestamp } = header;
  const opening = new ByteWriter(littleEndian)
    .uint8(release, littleEndian ? 2 : 1, 1, 0)
    .uint16(variables.length)
    .int32(rows);
  return joinBytes([opening.done(), dataLabel, timestamp, ...definitions(header).map(([, bytes]) => bytes)]);
}

function taggedHead(header: StataHeader, { strLs, labelSets }: Trailer): Uint8Array {
  const { release, littleEndian, variables, rows, dataLabel, timestamp } = header;
  const sizes = SIZES[release];
  const head = new ByteWriter(littleEndian);
  head.bytes(
    `<stata_dta><header><release>${release}</release><byteorder>${littleEndian ? "LSF" : "MSF"}</byteorder>`,
  );
  writeUnsigned(head.bytes("<K>"), variables.length, sizes.variables);
  writeUnsigned(head.bytes("</K><N>"), rows, sizes.observations);
  writeUnsigned(head.bytes("</N><label>"), dataLabel.length, sizes.dataLabelLength).bytes(dataLabel);
  head.bytes("</label><timestamp>").uint8(timestamp.length).bytes(timestamp).bytes("</timestamp></header>");

  // The map has the start of the file, of the map itself, of each later part, and the end of the file.
  const parts = definitions(header);
  const sizeOf = (tag: string, length: number): number => `<${tag}></${tag}>`.length + length;
  const lengths = [
    head.done().length,
    MAP_BYTES,
    ...parts.map(([tag, bytes]) => sizeOf(tag, bytes.length)),
    sizeOf("data", rows * offsetsOf(variables)[variables.length]),
    sizeOf("strls", strLs.length),
    sizeOf("value_labels", labelSets.length),
    END.length,
  ];
  let at = 0;
  head
    .bytes("<map>")
    .int64(0, ...lengths.map((length) => (at += length)))
    .bytes("</map>");
  for (const [tag, bytes] of parts) head.bytes(`<${tag}>`).bytes(bytes).bytes(`</${tag}>`);
  return head.bytes("<data>").done();
}

/** A file in the format that its header names. */
export async function* writeFile(
  header: StataHeader,
  observations: Chunks,
  trailer: Trailer,
): AsyncGenerator<Uint8Array> {
  const most = mostVariables(header.release);
  if (header.variables.length > most) {
    const details = `A Stata file of format ${header.release} holds at most ${countOf(most, "variable")}, and this needs ${countOf(header.variables.length, "variable")}. Write another format.`;
    throw refusal("limit", details);
  }
  const tagged = header.release >= FIRST_TAGGED;
  yield tagged ? taggedHead(header, trailer) : oldHead(header);
  yield* observations;
  if (tagged) yield* [utf8("</data><strls>"), trailer.strLs, utf8("</strls><value_labels>")];
  yield trailer.labelSets;
  if (tagged) yield utf8(`</value_labels>${END}`);
}
