import type { Table } from "@w/core";
import { refusal } from "@w/core/internal";
import type { FullScheme } from "@w/schemes";
import { columnsUsed } from "@w/schemes/internal";
import { type ColumnLabels, OpenSurvey } from "./open-survey.js";

export interface ReferenceInfo {
  readonly name: string;
  readonly rows: number;
  readonly columns: readonly string[];
  readonly labels: ColumnLabels;
}

let reference: OpenSurvey | undefined;

/** Opens the sample that the propensity step weights towards. If it is refused, the one before stays open. */
export async function openReference(file: File): Promise<ReferenceInfo> {
  reference = await OpenSurvey.open(file, {}, [], () => undefined);
  const columns = [...new Set(reference.file.names)].filter((name) => name.trim() !== "");
  return { name: file.name, rows: reference.rows, columns, labels: reference.labels() };
}

/** The option `reference` for a scheme, or nothing if it has no propensity step. */
export async function referenceFor(scheme: FullScheme): Promise<Table | undefined> {
  const used = scheme.propensity && columnsUsed(scheme).reference;
  if (!used) return undefined;
  if (!reference)
    throw refusal("invalid-option", "Choose the reference sample's file under “Steps before raking”.");
  // The other columns are there by name alone, so that one of weights is noticed if it is not given.
  const blank = { codes: new Uint8Array(reference.rows), levels: [null] };
  const names = Object.fromEntries(reference.file.names.map((name) => [name, blank]));
  return { ...names, ...(await reference.tableOf(used)) };
}
