import { printable } from "@w/core/internal";
import type { VNode } from "preact";

/** A checkbox with its label. */
export function Tick({
  label,
  isOn,
  onChange,
}: {
  readonly label: string;
  readonly isOn: boolean;
  readonly onChange: (isOn: boolean) => void;
}): VNode {
  return (
    <label class="check">
      <input
        type="checkbox"
        checked={isOn}
        onChange={() => {
          onChange(!isOn);
        }}
      />
      {printable(label)}
    </label>
  );
}
