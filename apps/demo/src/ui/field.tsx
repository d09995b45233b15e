import { printable } from "@w/core/internal";
import type { TargetedEvent, VNode } from "preact";
import { useState } from "preact/hooks";
import type { FormControl } from "../draft/controls.js";

interface Props {
  readonly control: FormControl;
  readonly value: string;
  readonly onChange: (value: string) => void;
  /** The columns or segments, for a control that picks one. */
  readonly names?: readonly string[];
  /** The wording of those that have any. */
  readonly labels?: ReadonlyMap<string, string>;
}

/** A menu is as wide as its longest line. */
const MOST_WORDING = 70;

function worded(name: string, label: string | undefined): string {
  if (!label) return name;
  return `${name}: ${label.length > MOST_WORDING ? `${label.slice(0, MOST_WORDING)}…` : label}`;
}

function choicesOf({
  control: { choices, none },
  value,
  names,
  labels,
}: Props): (readonly [string, string])[] | undefined {
  if (!names) return choices && Object.entries(choices);
  // A column that the survey lacks stays in sight, so that the error about it makes sense.
  const shown = value === "" || names.includes(value) ? names : [value, ...names];
  const named = shown.map((name) => [name, printable(worded(name, labels?.get(name)))] as const);
  return none === undefined ? named : [["", none], ...named];
}

let fields = 0;

/** An id that is unique on the page. Those of `useId` start again in each dialog. */
export function useFieldId(): string {
  return useState(() => `field-${++fields}`)[0];
}

/** A control with its label. */
export function Field(props: Props): VNode {
  const { control, value, onChange } = props;
  const id = useFieldId();
  const choices = choicesOf(props);
  const onInput = (
    event: TargetedEvent<HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement>,
  ): void => {
    onChange(event.currentTarget.value);
  };
  const common = { id, value, onInput, "aria-describedby": control.hint && `${id}-hint` };
  return (
    <div class={control.lines ? "field wide" : "field"}>
      <label for={id}>{control.label}</label>
      {choices ? (
        <select {...common}>
          {choices.map(([each, label]) => (
            <option key={each} value={each}>
              {label}
            </option>
          ))}
        </select>
      ) : control.lines ? (
        <textarea {...common} rows={control.lines} placeholder={control.placeholder} spellcheck={false} />
      ) : (
        <input
          {...common}
          type="text"
          placeholder={control.placeholder}
          autocomplete="off"
          spellcheck={false}
        />
      )}
      {control.hint && (
        <p class="hint" id={`${id}-hint`}>
          {control.hint}
        </p>
      )}
    </div>
  );
}
