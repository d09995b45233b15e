import { WeightingError } from "@w/core";
import { printable, refusal } from "@w/core/internal";
import { MOST_UNPACKED_BYTES } from "../limits.js";

const LONGEST_CAUSE = 200;

export const WRONG_SIZE = "its compressed data does not unpack to the size that it declares";

/** The error for a file that breaks its format. `cause` is a clause, such as "it ends in row 3". */
export function damaged(format: string, cause: string): WeightingError {
  const details = `This ${format} file is damaged or cut short: ${cause}. Export or copy it again.`;
  return refusal("damaged-file", details);
}

/** An error from a parser or a decompressor as damage to the file. Our own errors pass unchanged. */
export function asDamage(format: string, error: unknown): WeightingError {
  if (error instanceof WeightingError) return error;
  const message = error instanceof Error ? error.message : String(error);
  return damaged(format, printable(message.slice(0, LONGEST_CAUSE)).replace(/[`"]|\.$/g, ""));
}

/** Runs a step of parsing, and reports whatever it throws as damage to the file. */
export function parsing<T>(format: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw asDamage(format, error);
  }
}

/** Refuses a file by the size that it declares, before any of it is unpacked. */
export function checkUnpackedSize(bytes: number): void {
  if (bytes <= MOST_UNPACKED_BYTES) return;
  const size = Math.ceil((10 * bytes) / 2 ** 30) / 10;
  const limit = MOST_UNPACKED_BYTES / 2 ** 30;
  throw refusal(
    "limit",
    `This file unpacks to ${size} GB, and the limit is ${limit} GB. Save it with fewer columns, or as CSV.`,
  );
}
