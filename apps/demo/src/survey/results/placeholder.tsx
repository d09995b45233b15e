import type { ComponentChildren, VNode } from "preact";

interface Props {
  readonly title: string;
  readonly text: string;
  readonly children?: ComponentChildren;
}

/** What stands where there are no results. */
export function Placeholder({ title, text, children }: Props): VNode {
  return (
    <section class="placeholder">
      <svg viewBox="0 0 160 70" aria-hidden="true">
        <path class="gap" d="M22 12h58M138 35H104M36 58h24" />
        <path class="goal" d="M80 3v18M104 26v18M60 49v18" />
        {[
          [22, 12],
          [138, 35],
          [36, 58],
        ].map(([x, y]) => (
          <circle cx={x} cy={y} r={5} />
        ))}
      </svg>
      <h2>{title}</h2>
      <p>{text}</p>
      {children}
    </section>
  );
}
