import type { VNode } from "preact";

interface Props<Name> {
  readonly label: string;
  readonly names: readonly Name[];
  readonly value: Name;
  readonly onChange: (name: Name) => void;
  /** The id of the panel that they fill. The chosen tab's is that with "-tab" after it. */
  readonly panel: string;
}

/** A row of tabs, which the arrow keys move along. */
export function Tabs<Name extends string>({ label, names, value, onChange, panel }: Props<Name>): VNode {
  const at = names.indexOf(value);
  const moves = new Map(
    Object.entries({ ArrowLeft: at + names.length - 1, ArrowRight: at + 1, Home: 0, End: names.length - 1 }),
  );
  return (
    <div
      class="tabs"
      role="tablist"
      aria-label={label}
      onKeyDown={(event) => {
        const next = moves.get(event.key);
        if (next === undefined) return;
        event.preventDefault();
        onChange(names[next % names.length]);
        event.currentTarget.querySelectorAll("button")[next % names.length].focus();
      }}
    >
      {names.map((name) => (
        <button
          key={name}
          role="tab"
          id={name === value ? `${panel}-tab` : undefined}
          aria-selected={name === value}
          aria-controls={panel}
          tabIndex={name === value ? 0 : -1}
          onClick={() => {
            onChange(name);
          }}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
