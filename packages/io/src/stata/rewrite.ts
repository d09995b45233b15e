import { quote, refusal } from "@w/core/internal";
import { viewOf } from "../binary/byte-reader.js";
import type { AddedColumn } from "../format.js";
import { addedPlaces, withAdded } from "../with-added.js";
import {
  FIRST_UNICODE,
  type StataHeader,
  type Trailer,
  type StataVariable,
  isText,
  offsetsOf,
} from "./layout.js";
import { stataNames } from "./names.js";
import { weightVariable, writeFile } from "./write-file.js";

/** An old variable keeps its name and label. The type, format and value labels of its old values would misread weights. */
function variableFor(
  { name, replaces }: AddedColumn,
  { release, variables }: StataHeader,
  names: readonly string[],
): StataVariable {
  if (replaces !== undefined) {
    const old = variables[replaces];
    if (!isText(old.type)) return { ...weightVariable(name), name: old.name, label: old.label };
    throw refusal(
      "invalid-name",
      `${quote(names[replaces])} is a string variable, which cannot hold weights. Choose another name for them.`,
    );
  }
  const allowed = stataNames(release >= FIRST_UNICODE).nearest(name);
  if (allowed === name) return weightVariable(name);
  const details = `A new variable cannot be called ${quote(name)} in this Stata file. A name has at most 32 letters, digits and underscores, starts with no digit, and is none of Stata's own words. Try ${quote(allowed)}.`;
  throw refusal("invalid-name", details);
}

/** Copies each observation's bytes around those of the added variables. */
async function* withValues(
  blocks: AsyncIterable<Uint8Array>,
  { variables, littleEndian }: StataHeader,
  written: readonly StataVariable[],
  added: readonly AddedColumn[],
): AsyncGenerator<Uint8Array> {
  const [from, to] = [offsetsOf(variables), offsetsOf(written)];
  const [oldBytes, newBytes] = [from[variables.length], to[written.length]];
  const places = addedPlaces(variables.length, added);
  const ends = [...places.filter((k) => k < variables.length).sort((a, b) => a - b), variables.length];
  const runs = ends
    .map((end, r) => ({ start: r === 0 ? 0 : ends[r - 1] + 1, end }))
    .filter(({ start, end }) => start < end);
  let first = 0;
  for await (const block of blocks) {
    const rows = block.length / oldBytes;
    const wide = new Uint8Array(rows * newBytes);
    for (const { start, end } of runs) {
      for (let row = 0; row < rows; row++)
        wide.set(
          block.subarray(row * oldBytes + from[start], row * oldBytes + from[end]),
          row * newBytes + to[start],
        );
    }
    const view = viewOf(wide);
    for (const [k, { values }] of added.entries()) {
      for (let row = 0; row < rows; row++)
        view.setFloat64(row * newBytes + to[places[k]], values[first + row], littleEndian);
    }
    first += rows;
    yield wide;
  }
}

/** The same file with doubles added. */
export async function* rewrite(
  header: StataHeader,
  trailer: Trailer,
  names: readonly string[],
  blocks: AsyncIterable<Uint8Array>,
  added: readonly AddedColumn[],
): AsyncGenerator<Uint8Array> {
  const variables = withAdded(header.variables, added, (column) => variableFor(column, header, names));
  // Stata trusts the sort order, which no longer holds from a replaced variable on.
  const broken = header.sortedBy.findIndex((number) => added.some(({ replaces }) => replaces === number - 1));
  const sortedBy = broken < 0 ? header.sortedBy : header.sortedBy.slice(0, broken);
  yield* writeFile({ ...header, variables, sortedBy }, withValues(blocks, header, variables, added), trailer);
}
