import { printable } from "@w/core/internal";
import type { ComponentChildren, VNode } from "preact";
import { Icon } from "../../ui/icon.js";

interface Props {
  readonly title: string;
  /** What its button removes: "the mean of income". */
  readonly name: string;
  readonly onRemove: () => void;
  readonly children: ComponentChildren;
}

export function RemovableCard({ title, name, onRemove, children }: Props): VNode {
  return (
    <div class="targets spaced" role="group" aria-label={title}>
      <header>
        <h3>{printable(title)}</h3>
        <button class="quiet square" aria-label={`Remove ${name}`} onClick={onRemove}>
          <Icon name="cross" />
        </button>
      </header>
      {children}
    </div>
  );
}
