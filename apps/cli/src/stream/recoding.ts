import { type Rim, type StreamScheme, schemeForStream } from "@w/schemes";
import { columnsUsed, definitionOf } from "@w/schemes/internal";

/** A scheme that derives or merges, which must therefore be saved beside the raker. */
export interface Recoding extends Pick<StreamScheme, "recode"> {
  readonly scheme: Rim;
  /** The fields that are read as numbers. */
  readonly numeric: readonly string[];
  /** The same for two schemes that derive and merge alike. */
  readonly signature: string;
}

function withSortedMaps(_: string, value: unknown): unknown {
  return value instanceof Map
    ? [...(value as Map<string, unknown>)].sort(([a], [b]) => (a < b ? -1 : 1))
    : value;
}

export function recodingOf(scheme: Rim): Recoding | undefined {
  const { derive, merge } = definitionOf(scheme);
  if (derive.size + merge.size === 0) return undefined;
  return {
    scheme,
    recode: schemeForStream(scheme).recode,
    numeric: columnsUsed(scheme).numeric,
    signature: JSON.stringify([derive, merge], withSortedMaps),
  };
}
