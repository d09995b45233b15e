import { refusal } from "@w/core/internal";
import { cutToBytes, writtenNames } from "../binary/allowed-names.js";
import { viewOf } from "../binary/byte-reader.js";
import { ByteWriter, utf8 } from "../binary/byte-writer.js";
import { type ColumnKind, MS_PER_DAY, columnKinds, textOf } from "../binary/column-kinds.js";
import { ColumnMeasure } from "../binary/column-measure.js";
import { TRUTH_LABELS, type ValueLabels, separateLabels } from "../binary/value-labels.js";
import { columnValues } from "../column-values.js";
import type { AddedColumn, DataFile, WriteContext } from "../format.js";
import { CHUNK_BYTES, joinBytes } from "../source.js";
import { addedPlaces, batchesWithAdded } from "../with-added.js";
import {
  FIRST_UNICODE,
  MISSING,
  MOST_STRING_BYTES,
  MS_AT_1960,
  SIZES,
  TYPE,
  type StataVariable,
  isText,
  mostVariables,
  offsetsOf,
} from "./layout.js";
import { cutToCharacters, stataNames } from "./names.js";
import { newVariable, weightVariable, writeFile } from "./write-file.js";

const MOST_LABEL_CHARACTERS = 80;
const MOST_VALUE_LABEL_BYTES = 32_000;
const TEXT_STRL = 130;
const ENCODER = new TextEncoder();

const fitsLong = (value: number): boolean => Number.isInteger(value) && Math.abs(value) < MISSING.long;

/** The type and display format of a column. Numbers that no double of Stata's holds are written as text. */
function storageOf(
  kind: ColumnKind,
  { width, exact, largest }: ColumnMeasure,
): [type: number, format: string] {
  if (kind === "text" || exact || largest >= MISSING.double)
    return width > MOST_STRING_BYTES ? [TYPE.strL, "%9s"] : [width, `%${Math.max(width, 9)}s`];
  if (kind === "date") return [TYPE.long, "%td"];
  if (kind === "timestamp") return [TYPE.double, "%tc"];
  return kind === "boolean" || (kind === "int32" && fitsLong(largest))
    ? [TYPE.long, "%12.0g"]
    : [TYPE.double, "%10.0g"];
}

/** A value as a long or a double. A date in a long counts days, and in a double milliseconds. */
function toStored(value: unknown, isLong: boolean): number {
  const isBlank = value === null || value === undefined || value === "";
  const number =
    value instanceof Date ? (value.getTime() - MS_AT_1960) / (isLong ? MS_PER_DAY : 1) : Number(value);
  return isBlank || Number.isNaN(number) ? MISSING[isLong ? "long" : "double"] : number;
}

function labelSet(name: Uint8Array, labels: ValueLabels): Uint8Array {
  const [starts, values, text] = [0, 1, 2].map(() => new ByteWriter());
  for (const [value, label] of [...labels].sort(([a], [b]) => a - b)) {
    starts.int32(text.done().length);
    values.int32(value);
    text.bytes(cutToBytes(label, MOST_VALUE_LABEL_BYTES)).uint8(0);
  }
  const table = joinBytes([starts, values, text].map((part) => part.done()));
  const set = new ByteWriter()
    .bytes("<lbl>")
    .int32(8 + table.length)
    .bytes(name, SIZES[FIRST_UNICODE].name + 3);
  return set.int32(labels.size, text.done().length).bytes(table).bytes("</lbl>").done();
}

/** The long strings, each under the numbers of its own variable and observation. */
async function longStrings(from: DataFile, variables: readonly StataVariable[]): Promise<Uint8Array> {
  const places = [...variables.keys()].filter((k) => variables[k].type === TYPE.strL);
  const writer = new ByteWriter();
  let first = 1;
  for await (const { rows, columns } of places.length > 0 ? from.batches() : []) {
    const values = places.map((k) => columnValues(columns[k]));
    for (let row = 0; row < rows; row++) {
      for (const [j, k] of places.entries()) {
        const text = utf8(`${textOf(values[j][row]) ?? ""}\0`);
        if (text.length > 1)
          writer
            .bytes("GSO")
            .int32(k + 1)
            .int64(first + row)
            .uint8(TEXT_STRL)
            .int32(text.length)
            .bytes(text);
      }
    }
    first += rows;
  }
  return writer.done();
}

async function* observations(
  from: DataFile,
  added: readonly AddedColumn[],
  variables: readonly StataVariable[],
  release: number,
): AsyncGenerator<Uint8Array> {
  const offsets = offsetsOf(variables);
  const rowBytes = offsets[variables.length];
  const blockRows = Math.ceil(CHUNK_BYTES / rowBytes);
  const shift = BigInt(8 * SIZES[release].strLVariable);
  let before = 0;
  for await (const { rows, columns } of batchesWithAdded(from, added)) {
    const values = columns.map(columnValues);
    for (let first = 0; first < rows; first += blockRows) {
      const block = new Uint8Array(Math.min(blockRows, rows - first) * rowBytes);
      const view = viewOf(block);
      for (const [k, { type }] of variables.entries()) {
        for (let at = offsets[k], row = first; at < block.length; at += rowBytes, row++) {
          const value = values[k][row];
          if (type === TYPE.long) view.setInt32(at, toStored(value, true), true);
          else if (type === TYPE.double) view.setFloat64(at, toStored(value, false), true);
          else if (type !== TYPE.strL) ENCODER.encodeInto(textOf(value) ?? "", block.subarray(at, at + type));
          else if (textOf(value))
            view.setBigUint64(at, (BigInt(before + row + 1) << shift) + BigInt(k + 1), true);
        }
      }
      yield block;
    }
    before += rows;
  }
}

/** Writes a file of another format as Stata 14 and later do. A name that Stata does not allow is changed, and kept as the label. */
export async function* write(
  file: DataFile,
  added: readonly AddedColumn[],
  context: WriteContext,
): AsyncGenerator<Uint8Array> {
  const { names, labels } = writtenNames(file, added, stataNames(true), context);
  if (names.length === 0) throw refusal("empty-file", "A Stata file needs at least one column.");
  const addedAt = addedPlaces(file.names.length, added);
  const { from, valueLabels } = separateLabels(file, fitsLong, context);
  const measures = names.map(() => new ColumnMeasure(MOST_STRING_BYTES));
  const { rows, kinds } = await columnKinds(from, added, (column, k) => {
    if (!addedAt.includes(k)) measures[k].add(column);
  });

  const labelSets: Uint8Array[] = [];
  const variables = names.map((name, k): StataVariable => {
    if (addedAt.includes(k)) return weightVariable(name);
    const variable = newVariable(
      name,
      ...storageOf(kinds[k], measures[k]),
      cutToCharacters(labels[k], MOST_LABEL_CHARACTERS),
    );
    const set = kinds[k] === "boolean" ? TRUTH_LABELS : valueLabels.get(k);
    if (!set || isText(variable.type)) return variable;
    labelSets.push(labelSet(variable.name, set));
    return { ...variable, labelSet: variable.name };
  });
  const release = variables.length > mostVariables(FIRST_UNICODE) ? FIRST_UNICODE + 1 : FIRST_UNICODE;
  const none = new Uint8Array();
  yield* writeFile(
    {
      release,
      littleEndian: true,
      rows,
      dataLabel: none,
      timestamp: none,
      variables,
      sortedBy: [],
      characteristics: [],
    },
    observations(from, added, variables, release),
    { strLs: await longStrings(from, variables), labelSets: joinBytes(labelSets) },
  );
}
