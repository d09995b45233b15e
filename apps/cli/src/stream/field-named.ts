import { looseName } from "@w/core/internal";

export type Row = Readonly<Record<string, unknown>>;

/** The field of a row that a name fits exactly, or else loosely. */
export function fieldNamed(row: Row, name: string): string | undefined {
  return Object.hasOwn(row, name) ? name : Object.keys(row).find((key) => looseName(key) === looseName(name));
}
