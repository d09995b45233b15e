import { ByteWriter } from "../binary/byte-writer.js";
import { COMPRESSION, HEADER, RECORD, SLOT_BYTES, SPACE } from "./layout.js";
import { DOCUMENT_LINE_BYTES, type LabelSet, type Records, type VariableRecord, padded } from "./records.js";

const LAYOUT_CODE = 2;

function writeVariable(out: ByteWriter, variable: VariableRecord): void {
  const { width, shortName, label, print, write, missing, missingRange } = variable;
  out.int32(
    RECORD.variable,
    width,
    label ? 1 : 0,
    missingRange ? -missing.length : missing.length,
    print,
    write,
  );
  out.bytes(shortName, SLOT_BYTES, SPACE);
  if (label) out.int32(label.length).bytes(label, padded(label.length, 4), SPACE);
  for (const value of missing) out.bytes(value);
}

function writeLabelSet(out: ByteWriter, { labels, slots }: LabelSet): void {
  out.int32(RECORD.labels, labels.length);
  for (const { value, label } of labels) {
    out.bytes(value).uint8(label.length);
    out.bytes(label, padded(label.length + 1, SLOT_BYTES) - 1, SPACE);
  }
  out.int32(RECORD.labelled, slots.length);
  for (const slot of slots) out.int32(slot + 1);
}

/** All of a file that precedes its cases. */
export function writeRecords(records: Records): Uint8Array {
  const { compression, variables } = records;
  const out = new ByteWriter(records.littleEndian);
  out
    .bytes(compression === COMPRESSION.zlib ? "$FL3" : "$FL2")
    .bytes(records.product, HEADER.layout - 4, SPACE);
  out.int32(LAYOUT_CODE, variables.length, compression, records.weight + 1, records.cases);
  out.float64(records.bias).bytes(records.stamp);
  for (const variable of variables) writeVariable(out, variable);
  for (const set of records.labelSets) writeLabelSet(out, set);
  for (const lines of records.documents) {
    out.int32(RECORD.documents, lines.length / DOCUMENT_LINE_BYTES).bytes(lines);
  }
  for (const { subtype, size, data } of records.extensions) {
    out.int32(RECORD.extension, subtype, size, size && data.length / size).bytes(data);
  }
  return out.int32(RECORD.end, 0).done();
}
