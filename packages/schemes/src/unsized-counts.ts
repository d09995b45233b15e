import { figure, quote } from "@w/core/internal";
import type { TargetLayout } from "./definition.js";
import type { IssueList } from "./issue-list.js";

const MOST_LISTED = 20;

/**
 * Warns where every segment or group has counts as its targets, but none has a size: the counts look as if
 * they would size them, and do not. `counts` has each one's total, or `undefined` where its targets are shares.
 */
export function checkUnsizedCounts(
  layout: TargetLayout,
  counts: ReadonlyMap<string | null, number | undefined>,
  issues: IssueList,
): void {
  if (layout.kind === "flat" || counts.size < 2 || [...counts.values()].includes(undefined)) return;
  const isSegments = layout.kind === "segments";
  if (isSegments ? layout.shares : layout.groups.some(({ share }) => share !== undefined)) return;
  const sizes = Array.from(counts, ([name, total = 0]) => `${quote(name)}: ${figure(total, 14)}`);
  const listed = [...sizes.slice(0, MOST_LISTED), ...(sizes.length > MOST_LISTED ? ["..."] : [])].join(", ");
  const [kind, variable, advice] = isSegments
    ? ["segment", layout.by, `add "segment_targets": {${listed}}`]
    : ["group", "group", `give each its total as its "share" (${listed})`];
  const details = `The ${kind}s' targets are counts, but these do not size the ${kind}s: each keeps its share of the sample. To size them by their counts, ${advice}.`;
  issues.warn("unsized-counts", details, { variable });
  const describe = (): string =>
    `The ${kind}s kept their shares of the sample, and were not sized by their counts.`;
  issues.adjust([{ kind: "rescaled", gap: 1, describe }], { variable });
}
