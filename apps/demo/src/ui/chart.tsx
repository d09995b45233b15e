import type { Canvas } from "@w/report/internal/charts";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

interface Props {
  /** What a screen reader says in the chart's place. */
  readonly label: string;
  readonly draw: (canvas: Canvas) => Element;
  /** The chart is drawn again only when this, or its width, changes. */
  readonly version: unknown;
}

/** A chart as wide as its place. */
export function Chart({ label, draw, version }: Props): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      setWidth(Math.floor(contentRect.width));
    });
    if (box.current) observer.observe(box.current);
    return () => {
      observer.disconnect();
    };
  }, []);
  useLayoutEffect(() => {
    if (width > 0) box.current?.replaceChildren(draw({ document, width }));
  }, [width, version]);
  return <div class="chart" role="img" aria-label={label} ref={box} />;
}
