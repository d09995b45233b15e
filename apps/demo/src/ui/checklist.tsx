import { countOf, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useState } from "preact/hooks";

/** Something to choose, with any wording that its file gives it. */
export interface Named {
  readonly name: string;
  readonly label?: string;
}

/** A list that is longer than this has a search. */
export const MOST_UNSEARCHED = 16;
/** Drawing more than this would hold up the page. */
const MOST_DRAWN = 100;

/** Those whose name or wording has every word that was typed. */
export function matching<Item extends Named>(items: readonly Item[], search: string): Item[] {
  const words = search.toLowerCase().split(/\s+/);
  return items.filter(({ name, label = "" }) => {
    const text = `${name} ${label}`.toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

interface Props {
  readonly legend: string;
  readonly hint?: string;
  readonly items: readonly Named[];
  /** In the order in which they were ticked. */
  readonly chosen: readonly string[];
  readonly onChange: (chosen: string[]) => void;
}

/** Boxes to tick. One that is ticked stays in sight even if it is not among the items, so that it can be cleared. */
export function Checklist({ legend, hint, items, chosen, onChange }: Props): VNode {
  const [search, setSearch] = useState("");
  const strays = chosen.filter((name) => !items.some((item) => item.name === name));
  const found = matching<Named>([...strays.map((name) => ({ name })), ...items], search);
  const drawn = found.filter(({ name }, k) => k < MOST_DRAWN || chosen.includes(name));
  return (
    <fieldset class="checklist">
      <legend>{legend}</legend>
      {hint && <p class="hint">{hint}</p>}
      {items.length > MOST_UNSEARCHED && (
        <input
          type="text"
          aria-label={`Search in ${legend}`}
          placeholder="Search"
          value={search}
          onInput={({ currentTarget }) => {
            setSearch(currentTarget.value);
          }}
        />
      )}
      <div class="choices">
        {drawn.map(({ name, label }) => (
          <label class="check" key={name} title={label}>
            <input
              type="checkbox"
              checked={chosen.includes(name)}
              onChange={({ currentTarget }) => {
                onChange(currentTarget.checked ? [...chosen, name] : chosen.filter((each) => each !== name));
              }}
            />
            <span>
              {printable(name)} {label && <small>{printable(label)}</small>}
            </span>
          </label>
        ))}
      </div>
      {found.length === 0 && search !== "" && <p class="hint">Nothing has those words.</p>}
      {drawn.length < found.length && (
        <p class="hint">Search to find {countOf(found.length - drawn.length, "other")}.</p>
      )}
    </fieldset>
  );
}
