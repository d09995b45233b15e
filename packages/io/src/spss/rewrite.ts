import { quote, refusal } from "@w/core/internal";
import { viewOf } from "../binary/byte-reader.js";
import { fileChanged } from "../file-error.js";
import type { AddedColumn } from "../format.js";
import type { CaseBlock } from "./cases.js";
import type { FileContext } from "./column-reader.js";
import {
  MEASURES,
  type NewVariable,
  WEIGHT_FORMAT,
  defineVariables,
  displayFields,
} from "./define-variables.js";
import { CONTINUATION, EXTENSION, SLOT_BYTES } from "./layout.js";
import { MOST_NAME_BYTES, allowedName } from "./names.js";
import type { Records } from "./records.js";
import type { TextCodec } from "../binary/text-codec.js";
import type { SpssVariable } from "./variables.js";
import { writeFile } from "./write-file.js";

/** `taken` has the file's names under their capitals, since SPSS ignores case. The new name joins them. */
function newVariable(name: string, taken: Map<string, string>, codec: TextCodec): NewVariable {
  const refuse = (why: string): Error =>
    refusal("invalid-name", `A new variable cannot be called ${quote(name)} in this SPSS file: ${why}.`);
  if (allowedName(name) !== name)
    throw refuse(`SPSS does not allow that name. Try ${quote(allowedName(name))}`);
  const twin = taken.get(name.toUpperCase());
  if (twin !== undefined)
    throw refuse(`it has ${quote(twin)} already, and SPSS ignores case. Choose another name`);
  const bytes = codec.encode(name);
  if (!bytes || bytes.length > MOST_NAME_BYTES)
    throw refuse("its encoding cannot hold it. Use English letters");
  taken.set(name.toUpperCase(), name);
  return { name: bytes, width: 0, print: WEIGHT_FORMAT, measure: "scale" };
}

/** Makes a variable fit to hold weights: the labels, missing codes and format of its old values would misread them. */
function clearVariable(records: Records, { name, slot, width }: SpssVariable): Records {
  if (width > 0) {
    const details = `${quote(name)} is a text variable, which cannot hold weights. Choose another name for them.`;
    throw refusal("invalid-name", details);
  }
  const cleared = { print: WEIGHT_FORMAT, write: WEIGHT_FORMAT, missing: [], missingRange: false };
  const fields = displayFields(records);
  const segment = records.variables.slice(0, slot).filter((each) => each.width !== CONTINUATION).length;
  const display = records.extensions.findLast(({ subtype }) => subtype === EXTENSION.display);
  return {
    ...records,
    variables: records.variables.with(slot, { ...records.variables[slot], ...cleared }),
    labelSets: records.labelSets
      .map((set) => ({ ...set, slots: set.slots.filter((each) => each !== slot) }))
      .filter(({ slots }) => slots.length > 0),
    extensions: records.extensions.map((extension) => {
      if (extension !== display || fields === 0) return extension;
      const data = extension.data.slice();
      viewOf(data).setInt32(4 * fields * segment, MEASURES.scale, records.littleEndian);
      return { ...extension, data };
    }),
  };
}

async function* withValues(
  blocks: AsyncIterable<CaseBlock>,
  records: Records,
  columns: readonly { slot: number; values: Float64Array }[],
): AsyncGenerator<Uint8Array> {
  const caseBytes = records.variables.length * SLOT_BYTES;
  let wide = new Uint8Array(0);
  let start = 0;
  for await (const { rows, bytes } of blocks) {
    if (wide.length !== rows * caseBytes) wide = new Uint8Array(rows * caseBytes);
    const step = bytes.length / rows;
    for (let row = 0; row < rows; row++)
      wide.set(bytes.subarray(row * step, (row + 1) * step), row * caseBytes);
    const view = viewOf(wide);
    for (const { slot, values } of columns) {
      for (let row = 0; row < rows; row++) {
        view.setFloat64(row * caseBytes + slot * SLOT_BYTES, values[start + row], records.littleEndian);
      }
    }
    start += rows;
    yield wide;
  }
  if (columns.some(({ values }) => values.length !== start)) throw fileChanged();
}

/** The same file with numeric variables added, the first of them declared as the weight. */
export async function* rewrite(
  { records, codec }: FileContext,
  variables: readonly SpssVariable[],
  blocks: AsyncIterable<CaseBlock>,
  added: readonly AddedColumn[],
): AsyncGenerator<Uint8Array> {
  const taken = new Map(variables.map(({ name }) => [name.toUpperCase(), name]));
  const fresh: NewVariable[] = [];
  const columns = added.map(({ name, values, replaces }) => {
    if (replaces === undefined) {
      return { values, slot: records.variables.length + fresh.push(newVariable(name, taken, codec)) - 1 };
    }
    records = clearVariable(records, variables[replaces]);
    return { values, slot: variables[replaces].slot };
  });
  const weight = columns.at(0);
  const declared = weight && { weight: weight.slot, cases: weight.values.length };
  const written = { ...defineVariables(records, fresh), ...declared };
  yield* writeFile(written, withValues(blocks, written, columns));
}
