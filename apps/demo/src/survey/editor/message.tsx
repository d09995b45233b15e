import type { ComponentChildren, VNode } from "preact";

interface Props {
  /** One sentence. */
  readonly text: string;
  readonly tone?: "poor" | "plain";
  /** Each button's label and action, the likeliest first. */
  readonly buttons: readonly (readonly [label: string, action: () => unknown])[];
  /** More, for whoever asks. */
  readonly children?: ComponentChildren;
}

/** A message: one sentence, a button or two, and detail on request. */
export function Message({ text, tone = "poor", buttons, children }: Props): VNode {
  return (
    <div class={tone === "poor" ? "refusal" : "refusal offer"} role={tone === "poor" ? "alert" : undefined}>
      <strong>{text}</strong>
      {children}
      <div class="actions">
        {buttons.map(([label, action], k) => (
          <button
            key={label}
            class={k > 0 ? "quiet" : tone === "plain" ? "primary" : undefined}
            onClick={action}
          >
            {label}
          </button>
        ))}
      </div>
    </div>
  );
}
