import type { VNode } from "preact";
import { useId } from "preact/hooks";

interface Props<Value> {
  readonly label: string;
  /** Each position's value, and its name. */
  readonly stops: readonly (readonly [Value, string])[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function Slider<Value>({ label, stops, value, onChange }: Props<Value>): VNode {
  const id = useId();
  const position = stops.findIndex(([each]) => each === value);
  return (
    <div class="field slider">
      <label for={id}>{label}</label>
      <span aria-hidden="true">{stops[position][1]}</span>
      <input
        id={id}
        type="range"
        max={stops.length - 1}
        value={position}
        aria-valuetext={stops[position][1]}
        onInput={({ currentTarget }) => {
          onChange(stops[currentTarget.valueAsNumber][0]);
        }}
      />
    </div>
  );
}
