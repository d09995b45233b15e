import { looseName } from "@w/core/internal";
import type { VNode } from "preact";
import type { ColumnGlance } from "../../worker/glance.js";

/** The columns whose name, label or answers hold every word of a search, with the best fits first. */
export function search(columns: readonly ColumnGlance[], text: string): ColumnGlance[] {
  const plain = (each: string): string => each.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const words = plain(text).split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...columns];
  const holds = (...texts: readonly string[]): boolean => {
    const all = plain(texts.join("\n"));
    return words.every((word) => all.includes(word));
  };
  const rank = ({ name, label, kind, answers }: ColumnGlance): number =>
    looseName(name) === looseName(text)
      ? 0
      : holds(name, label)
        ? 1
        : kind !== "numbers" && holds(name, label, ...answers)
          ? 2
          : -1;
  const ranks = columns.map(rank);
  return [0, 1, 2].flatMap((wanted) => columns.filter((_, j) => ranks[j] === wanted));
}

interface Props {
  readonly value: string;
  readonly onChange: (text: string) => void;
  readonly onKey?: (event: KeyboardEvent) => void;
}

export function SearchBox({ value, onChange, onKey }: Props): VNode {
  return (
    <input
      type="search"
      aria-label="Search the variables"
      placeholder="Search names, labels and answers"
      autocomplete="off"
      value={value}
      onInput={({ currentTarget }) => {
        onChange(currentTarget.value);
      }}
      onKeyDown={onKey}
    />
  );
}
