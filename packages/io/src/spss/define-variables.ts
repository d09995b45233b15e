import { ByteWriter } from "../binary/byte-writer.js";
import { joinBytes } from "../source.js";
import { CONTINUATION, EXTENSION, FORMAT, printFormat, segmentWidths, slotsOf } from "./layout.js";
import { shortNamer } from "./names.js";
import type { Extension, Records, ValueLabel, VariableRecord } from "./records.js";
import { shortKey } from "./variables.js";

/** A variable to define. Its name and labels are in the file's encoding. */
export interface NewVariable {
  readonly name: Uint8Array;
  readonly label?: Uint8Array;
  /** 0 for a number, or the width of text. */
  readonly width: number;
  /** The print format of a number. */
  readonly print: number;
  readonly measure: "nominal" | "scale";
  readonly labels?: readonly ValueLabel[];
}

export const WEIGHT_FORMAT: number = printFormat(FORMAT.number, 12, 6);
export const MEASURES = { nominal: 1, scale: 3 } as const;
const [LEFT, RIGHT] = [0, 1];
const COLUMN_WIDTH = 12;
const TAB = 9;
const PLAIN = { missing: [], missingRange: false };
const FILLER: VariableRecord = {
  ...PLAIN,
  width: CONTINUATION,
  shortName: new Uint8Array(0),
  print: 0,
  write: 0,
};

/** Adds to the end of an extension record, which is made, in its place in the order, if there is none. */
function extend(extensions: readonly Extension[], added: Extension): readonly Extension[] {
  if (added.data.length === 0) return extensions;
  const at = extensions.findLastIndex(({ subtype }) => subtype === added.subtype);
  if (at >= 0) return extensions.with(at, { ...added, data: joinBytes([extensions[at].data, added.data]) });
  const next = extensions.findIndex(({ subtype }) => subtype > added.subtype);
  return extensions.toSpliced(next < 0 ? extensions.length : next, 0, added);
}

/** How many numbers the display record holds for each segment: 3, 2 without a column width, or 0 if there is none. */
export function displayFields({ variables, extensions }: Records): number {
  const segments = variables.filter(({ width }) => width !== CONTINUATION).length;
  if (segments === 0) return 3;
  const fields =
    (extensions.findLast(({ subtype }) => subtype === EXTENSION.display)?.data.length ?? 0) / 4 / segments;
  return fields === 2 || fields === 3 ? fields : 0;
}

/** The records with variables defined after those that they have. */
export function defineVariables(records: Records, added: readonly NewVariable[]): Records {
  const variables = [...records.variables];
  const labelSets = [...records.labelSets];
  const nextShortName = shortNamer(new Set(variables.map(({ shortName }) => shortKey(shortName))));
  const fields = displayFields(records);
  const [display, longNames, longWidths] = [0, 1, 2].map(() => new ByteWriter(records.littleEndian));
  let lastByte =
    records.extensions.findLast(({ subtype }) => subtype === EXTENSION.longNames)?.data.at(-1) ?? TAB;

  for (const { name, label, width, print, measure, labels } of added) {
    if (labels) labelSets.push({ labels, slots: [variables.length] });
    segmentWidths(width).forEach((segment, k, segments) => {
      const shortName = nextShortName(k === 0 ? shortKey(name) : "");
      const format = width === 0 ? print : printFormat(FORMAT.text, segment);
      variables.push({ ...PLAIN, width: segment, shortName, label, print: format, write: format });
      for (let slot = 1; slot < slotsOf(segment); slot++) variables.push(FILLER);
      if (fields > 0)
        display.int32(MEASURES[measure], ...(fields === 3 ? [COLUMN_WIDTH] : []), width ? LEFT : RIGHT);
      if (k > 0) return;
      longNames
        .bytes(lastByte === TAB ? "" : "\t")
        .bytes(shortName)
        .bytes("=")
        .bytes(name);
      lastByte = 0;
      if (segments.length > 1) longWidths.bytes(shortName).bytes(`=${String(width).padStart(5, "0")}\0\t`);
    });
  }
  const extensions = [
    { subtype: EXTENSION.display, size: 4, data: display.done() },
    { subtype: EXTENSION.longNames, size: 1, data: longNames.done() },
    { subtype: EXTENSION.veryLongStrings, size: 1, data: longWidths.done() },
  ].reduce(extend, records.extensions);
  return { ...records, variables, labelSets, extensions };
}
