import { printable } from "@w/core/internal";
import type { ReadTargetsOptions } from "@w/io";
import type { Breakdown } from "@w/io/internal/reference";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useFieldId } from "../../ui/field.js";
import type { CensusQuestion } from "../../worker/census.js";
import { titleOfBreakdown } from "./census-variable.js";

/** A menu of places, dates, sheets or the like. */
export interface Menu {
  readonly key: string;
  readonly title: string;
  /** Each choice, with the options that it adds. */
  readonly choices: ReadonlyMap<string, ReadTargetsOptions>;
  /** Whether several choices can be added up, as places can. */
  readonly adds: boolean;
}

/** The choices that have been made in each menu, by its key. */
export type Chosen = Readonly<Partial<Record<string, readonly string[]>>>;

export function menuOfBreakdown(breakdown: Breakdown): Menu {
  const { kind, name, labels } = breakdown;
  const choices = new Map(labels.map((label) => [label, { pick: `${name}=${label}` }]));
  return { key: `${kind} ${name}`, title: titleOfBreakdown(breakdown), choices, adds: kind === "labels" };
}

/** The menu that answers a question: one of `menus` if it has all the choices, and otherwise a new one. */
export function menuOfQuestion(question: CensusQuestion, menus: readonly Menu[]): Menu {
  const first: ReadTargetsOptions = question[0].options ?? {};
  const own = menus.find(({ choices }) => question.every(({ label }) => choices.has(label)));
  if (own) return own;
  const areDates = question.every(({ label }) => /\b(19|20)\d\d\b/.test(label));
  const title = first.sheet
    ? "Sheet"
    : first.frequency
      ? "Column of counts"
      : areDates
        ? "Date"
        : "Figures for";
  const choices = new Map(
    question.map(({ label, options = {} }) => [label, first.pick ? { pick: label } : options]),
  );
  return { key: [...choices.keys()].join("\n"), title, choices, adds: false };
}

export function optionsChosen(menus: readonly Menu[], chosen: Chosen): ReadTargetsOptions {
  const all = menus.flatMap(({ key, choices }) =>
    (chosen[key] ?? []).flatMap((label) => choices.get(label) ?? []),
  );
  const picks = all.flatMap(({ pick }) => pick ?? []).map(String);
  // "geo=Ireland" settles which "Ireland" was meant, and takes its place.
  const pick = picks.filter((each) => !picks.some((other) => other.endsWith(`=${each}`)));
  return {
    ...all.reduce((merged, options) => ({ ...merged, ...options }), {}),
    pick: pick.length > 0 ? pick : undefined,
  };
}

/** A menu longer than this is searched, since drawing it whole would hold up the page. */
const MOST_LISTED = 400;

interface Props {
  readonly menu: Menu;
  readonly isNeeded: boolean;
  readonly labels: readonly string[];
  readonly onChange: (labels: readonly string[]) => void;
}

export function MenuField({ menu: { title, choices, adds }, isNeeded, labels, onChange }: Props): VNode {
  const id = useFieldId();
  const [text, setText] = useState("");
  const [isAdding, setAdding] = useState(false);
  const found = [...choices.keys()].filter((label) =>
    label.toLowerCase().includes(text.trim().toLowerCase()),
  );
  const slots = labels.length === 0 || isAdding ? [...labels, ""] : labels;
  return (
    <div class="field">
      <label for={id}>{printable(title)}</label>
      {choices.size > MOST_LISTED && (
        <input
          type="search"
          aria-label={`Search ${title}`}
          placeholder={`Search all ${choices.size}`}
          value={text}
          onInput={({ currentTarget }) => {
            setText(currentTarget.value);
          }}
        />
      )}
      {slots.map((value, k) => (
        <select
          key={k}
          {...(k === 0 ? { id } : { "aria-label": `${title} ${k + 1}` })}
          class={isNeeded && value === "" ? "needed" : undefined}
          value={value}
          onInput={({ currentTarget }) => {
            setAdding(false);
            onChange([...new Set(slots.with(k, currentTarget.value))].filter(Boolean));
          }}
        >
          <option value="">{k > 0 ? "No other" : isNeeded ? "Choose…" : "All together"}</option>
          {[...new Set([...found.slice(0, MOST_LISTED), value])].filter(Boolean).map((label) => (
            <option key={label} value={label}>
              {printable(label)}
            </option>
          ))}
        </select>
      ))}
      {adds && labels.length > 0 && !isAdding && (
        <div class="links">
          <button
            class="link"
            aria-label={`Add another ${title}`}
            onClick={() => {
              setAdding(true);
            }}
          >
            Add another
          </button>
        </div>
      )}
    </div>
  );
}
