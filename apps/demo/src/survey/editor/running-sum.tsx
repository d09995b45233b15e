import { significant } from "@w/report/internal";
import type { VNode } from "preact";
import { MOST_PERCENT, type Typed, isWhole, sumOf } from "../../draft/numbers.js";
import { Icon } from "../../ui/icon.js";

interface Props {
  readonly typed: readonly Typed[];
  /** Whether they are a published table's figures, which may be in any unit. */
  readonly arePublished: boolean;
}

/** What a variable's targets add up to, and how far that is from 100 or 1. */
export function RunningSum({ typed, arePublished }: Props): VNode {
  if (typed.some(({ fault }) => fault)) return <span class="sum poor">Check the numbers</span>;
  if (typed.every(({ value }) => value === undefined)) return <span class="sum">No targets yet</span>;
  const sum = sumOf(typed);
  const text = `Sum ${significant(sum, 6)}`;
  if (isWhole(sum))
    return (
      <span class="sum good">
        <Icon name="tick" />
        {text}
      </span>
    );
  if (sum > MOST_PERCENT || arePublished) return <span class="sum">{text}</span>;
  const gap = sum - (sum < MOST_PERCENT / 100 ? 1 : 100);
  return (
    <span class="sum fair">{`${text}: ${significant(Math.abs(gap), 4)} ${gap < 0 ? "short" : "over"}`}</span>
  );
}
