import type { Issue } from "@w/core";

/** A row of a stream, or why it cannot be read, and the line on which it starts. The issues name that line. */
export type StreamRecord = { readonly line: number } & (
  { readonly row: Readonly<Record<string, unknown>> } | { readonly issues: readonly Issue[] }
);
