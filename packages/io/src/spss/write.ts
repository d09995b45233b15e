import { countOf, quote, refusal } from "@w/core/internal";
import { cutToBytes, writtenNames } from "../binary/allowed-names.js";
import { viewOf } from "../binary/byte-reader.js";
import { ByteWriter, utf8 } from "../binary/byte-writer.js";
import { type ColumnKind, columnKinds, textOf } from "../binary/column-kinds.js";
import { ColumnMeasure } from "../binary/column-measure.js";
import { TRUTH_LABELS, type ValueLabels, separateLabels } from "../binary/value-labels.js";
import { columnValues } from "../column-values.js";
import type { AddedColumn, DataFile, WriteContext } from "../format.js";
import { CHUNK_BYTES } from "../source.js";
import { addedPlaces, batchesWithAdded } from "../with-added.js";
import { type NewVariable, WEIGHT_FORMAT, defineVariables } from "./define-variables.js";
import { emptyRecords } from "./empty-records.js";
import {
  FORMAT,
  MOST_TEXT_BYTES,
  SECONDS_TO_1970,
  SLOT_BYTES,
  SPACE,
  SYSTEM_MISSING,
  printFormat,
  segmentWidths,
  slotsOf,
} from "./layout.js";
import { SPSS_NAMES } from "./names.js";
import { textSpans } from "./variables.js";
import { writeFile } from "./write-file.js";

const MOST_LABEL_BYTES = 255;
const MOST_VALUE_LABEL_BYTES = 120;
const ENCODER = new TextEncoder();
const PRINT_FORMATS: Readonly<Record<ColumnKind, number>> = {
  text: 0,
  double: printFormat(FORMAT.number, 10, 2),
  int32: printFormat(FORMAT.number, 10),
  int64: printFormat(FORMAT.number, 17),
  boolean: printFormat(FORMAT.number, 1),
  date: printFormat(FORMAT.sortableDate, 10),
  timestamp: printFormat(FORMAT.dateTime, 20),
};

function toStored(value: unknown): number {
  if (value === null || value === undefined || value === "") return SYSTEM_MISSING;
  const number = value instanceof Date ? value.getTime() / 1000 + SECONDS_TO_1970 : Number(value);
  return Number.isNaN(number) ? SYSTEM_MISSING : number;
}

type SlotRange = Readonly<{ slot: number; width: number }>;

/** Fills one variable in a block of cases, which starts out as spaces, from `values[first]` on. */
function fill(
  block: Uint8Array,
  caseBytes: number,
  place: SlotRange,
  values: ArrayLike<unknown>,
  first: number,
): void {
  const view = viewOf(block);
  const spans = textSpans(place);
  for (let start = 0, row = first; start < block.length; start += caseBytes, row++) {
    const at = start + place.slot * SLOT_BYTES;
    if (place.width === 0) view.setFloat64(at, toStored(values[row]), true);
    else if (spans.length === 1)
      ENCODER.encodeInto(textOf(values[row]) ?? "", block.subarray(at, at + place.width));
    else {
      let rest = utf8(textOf(values[row]) ?? "");
      for (const span of spans) {
        block.set(rest.subarray(0, span.length), start + span.at);
        rest = rest.subarray(span.length);
      }
    }
  }
}

async function* cases(
  from: DataFile,
  added: readonly AddedColumn[],
  places: readonly SlotRange[],
  slots: number,
): AsyncGenerator<Uint8Array> {
  const caseBytes = slots * SLOT_BYTES;
  const blockRows = Math.ceil(CHUNK_BYTES / caseBytes);
  const buffer = new Uint8Array(blockRows * caseBytes);
  for await (const { rows, columns } of batchesWithAdded(from, added)) {
    const values = columns.map(columnValues);
    for (let first = 0; first < rows; first += blockRows) {
      const block = buffer.subarray(0, Math.min(blockRows, rows - first) * caseBytes).fill(SPACE);
      places.forEach((place, k) => {
        fill(block, caseBytes, place, values[k], first);
      });
      yield block;
    }
  }
}

function defineColumn(
  name: string,
  label: string,
  kind: ColumnKind,
  measure: ColumnMeasure,
  valueLabels: ValueLabels | undefined,
): NewVariable {
  const width = kind === "text" || measure.exact ? measure.width : 0;
  if (width > MOST_TEXT_BYTES) {
    const details = `${quote(name)} has text longer than ${countOf(MOST_TEXT_BYTES, "byte")}, SPSS's limit. Write another format.`;
    throw refusal("limit", details);
  }
  const labels = kind === "boolean" ? TRUTH_LABELS : width === 0 ? valueLabels : undefined;
  return {
    name: utf8(name),
    label: label === "" ? undefined : utf8(cutToBytes(label, MOST_LABEL_BYTES)),
    width,
    print: PRINT_FORMATS[kind],
    measure: width > 0 || labels ? "nominal" : "scale",
    labels:
      labels &&
      Array.from(labels, ([value, text]) => ({
        value: new ByteWriter().float64(value).done(),
        label: utf8(cutToBytes(text, MOST_VALUE_LABEL_BYTES)),
      })),
  };
}

/** Writes a file of another format in UTF-8. A name that SPSS does not allow is changed, and kept as the label. */
export async function* write(
  file: DataFile,
  added: readonly AddedColumn[],
  context: WriteContext,
): AsyncGenerator<Uint8Array> {
  const { names, labels } = writtenNames(file, added, SPSS_NAMES, context);
  if (names.length === 0) throw refusal("empty-file", "An SPSS file needs at least one column.");
  const addedAt = addedPlaces(file.names.length, added);
  const { from, valueLabels } = separateLabels(file, () => true, context);
  const measures = names.map(() => new ColumnMeasure(MOST_TEXT_BYTES));
  const { rows, kinds } = await columnKinds(from, added, (column, k) => {
    if (!addedAt.includes(k)) measures[k].add(column);
  });
  const variables = names.map((name, k) => {
    const variable = defineColumn(
      name,
      labels[k],
      kinds[k],
      measures[k],
      addedAt.includes(k) ? undefined : valueLabels.get(k),
    );
    return addedAt.includes(k) ? { ...variable, print: WEIGHT_FORMAT } : variable;
  });
  let slots = 0;
  const places = variables.map(({ width }) => {
    const slot = slots;
    for (const segment of segmentWidths(width)) slots += slotsOf(segment);
    return { slot, width };
  });
  const records = defineVariables(emptyRecords(context.extension === "zsav"), variables);
  const weight = added.length > 0 ? places[addedAt[0]].slot : -1;
  yield* writeFile({ ...records, weight, cases: rows }, cases(from, added, places, slots));
}
