import { type Findings, capCaption, weightsCaption } from "@w/report/internal";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { lazy } from "../../ui/lazy.js";
import { useInSight } from "../../ui/use-in-sight.js";
import { caps, compareCaps, isWeighing, outcome } from "../state.js";

const WeightsChart = lazy(async () => (await import("./weights-charts.js")).WeightsChart);
const CapChart = lazy(async () => (await import("./weights-charts.js")).CapChart);

/** How long typing must pause, in milliseconds, before caps are compared. */
const PAUSE = 250;

function CapsCard({ isInSight }: { readonly isInSight: boolean }): VNode {
  const { curve, isCurrent = false } = caps.value ?? {};
  const isWanted = isInSight && !isCurrent && !isWeighing.value;
  useEffect(() => {
    if (!isWanted) return undefined;
    const timer = setTimeout(() => void compareCaps(), PAUSE);
    return () => {
      clearTimeout(timer);
    };
  }, [isWanted, outcome.value]);
  return (
    <section class="card caps" aria-busy={!isCurrent}>
      <h2>Efficiency against cap</h2>
      {curve?.caps.length !== 0 && (
        <div class="chart-place">{isInSight && curve && <CapChart curve={curve} />}</div>
      )}
      <p class="hint">{curve && isCurrent ? capCaption(curve) : "Comparing caps…"}</p>
    </section>
  );
}

/** Two charts, which are fetched, worked out and drawn only while they are on the screen. */
export function WeightsCards({ findings: { distribution } }: { readonly findings: Findings }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const isInSight = useInSight(box);
  return (
    <div class="halves" ref={box}>
      <section class="card">
        <h2>Distribution of weights</h2>
        <div class="chart-place">{isInSight && <WeightsChart distribution={distribution} />}</div>
        <p class="hint">{weightsCaption(distribution)}</p>
      </section>
      <CapsCard isInSight={isInSight} />
    </div>
  );
}
