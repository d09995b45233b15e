import { type Rim, type StreamScheme, type StreamSchemeOptions, schemeForStream } from "@w/schemes";
import { columnsUsed, definitionOf } from "@w/schemes/internal";

/** A scheme that derives or merges, which must therefore be saved beside the raker. */
export interface Recoding extends Pick<StreamScheme, "recode"> {
  readonly scheme: Rim;
  /** The fields that are read as numbers. */
  readonly numeric: readonly string[];
}

function withSortedMaps(_: string, value: unknown): unknown {
  return value instanceof Map
    ? [...(value as Map<string, unknown>)].sort(([a], [b]) => (a < b ? -1 : 1))
    : value;
}

/** The same for two schemes that derive and merge alike, and `undefined` for one that does neither. */
export function recodingSignature(scheme: Rim | undefined): string | undefined {
  if (!scheme) return undefined;
  const { derive, merge } = definitionOf(scheme);
  return derive.size + merge.size === 0 ? undefined : JSON.stringify([derive, merge], withSortedMaps);
}

export function recodingOf(scheme: Rim | undefined, options: StreamSchemeOptions): Recoding | undefined {
  if (!scheme || recodingSignature(scheme) === undefined) return undefined;
  return {
    scheme,
    recode: schemeForStream(scheme, options).recode,
    numeric: columnsUsed(scheme, {}, options.track).numeric,
  };
}
