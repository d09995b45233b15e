/** A level, segment or group that should have weight but has nobody in it. */
export interface EmptyLevel {
  readonly name: string;
  /** Its target, unless it is a group without one or the targets could not all be read. */
  readonly share: number | undefined;
}

/** A way in which the weights answer to something other than the targets as they were given. */
export interface Adjustment {
  readonly kind: "not-weighted" | "dropped" | "rescaled" | "kept" | "merged" | "imputed" | "sample-shares";
  readonly variable?: string | null;
  /** The segment, group or wave, as an issue names it. */
  readonly group?: string | null;
  /** The most by which it can move a share from its target as given: from 0, to 1 where that is unknown. */
  readonly gap: number;
  /** The segments or groups that were dropped, if that is what was done. */
  readonly emptyGroups?: readonly EmptyLevel[];
  /** A sentence on what was done. `subject` names the variable, with its groups if it has any. */
  readonly describe: (subject: string) => string;
}
