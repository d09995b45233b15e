import { signal } from "@preact/signals";
import { fixed } from "@w/core/internal";
import type { VNode } from "preact";
import { Chart } from "../ui/chart.js";
import { Playback, prefersStillness, useTicks } from "../ui/playback.js";
import { Slider } from "../ui/slider.js";
import { Tiles } from "../ui/tiles.js";
import { RING, cloudChart } from "./cloud-chart.js";
import { Cloud, type CloudPoint } from "./cloud.js";
import { shapeOf } from "./shape.js";

const DRIFTS = [
  [0, "None"],
  [0.0002, "Slow"],
  [0.0006, "Steady"],
  [0.002, "Fast"],
] as const;
const HALF_LIVES = [10, 30, 100, 300, 1000, 3000, Infinity].map(
  (rows) => [rows, rows < Infinity ? `${fixed(rows)} rows` : "Never forget"] as const,
);
const MOST_ROWS_A_TICK = 10;

const drift = signal(0);
const halfLife = signal(300);
const isPlaying = signal(!prefersStillness());
// The cloud changes in place, so each change is announced with a new wrapper.
const state = signal({ cloud: new Cloud(halfLife.value) });

function change(act: (cloud: Cloud) => void): void {
  const { cloud } = state.value;
  act(cloud);
  state.value = { cloud };
}

/** Rows come slowly at first, while each still teaches enough to see. */
function tick(): void {
  change((cloud) => {
    cloud.advance(Math.min(MOST_ROWS_A_TICK, 1 + Math.floor(cloud.rows / 30)), drift.value);
  });
}

function setHalfLife(rows: number): void {
  halfLife.value = rows;
  change((cloud) => {
    cloud.setHalfLife(rows);
  });
}

function restart(): void {
  state.value = { cloud: new Cloud(halfLife.value) };
  isPlaying.value = true;
}

if (!isPlaying.value) state.value.cloud.advance(500, drift.value);

interface PanelProps {
  readonly title: string;
  readonly about: string;
  readonly points: readonly CloudPoint[];
  readonly ring: readonly CloudPoint[];
}

function Panel({ title, about, points, ring }: PanelProps): VNode {
  const { correlation, stretch, offset } = shapeOf(points);
  return (
    <section class="card cloud">
      <h2>{title}</h2>
      <p class="hint">{about}</p>
      <Chart
        label={`Scatter plot: ${title}`}
        version={points}
        draw={(canvas) => cloudChart(canvas, points, ring)}
      />
      <Tiles
        tiles={[
          { label: "Correlation", value: fixed(correlation, 2) },
          { label: "Stretch", value: fixed(stretch, 2) },
          { label: "Off centre by", value: fixed(offset, 2) },
        ]}
      />
    </section>
  );
}

export function WhiteningView(): VNode {
  useTicks(isPlaying.value, 50, tick);
  const { cloud } = state.value;
  const { points } = cloud;
  return (
    <main class="page">
      <h1>Whitening</h1>
      <p class="lead">
        A normaliser learns a simulated stream's mean and covariance row by row, and undoes them. A short
        half-life keeps up with drift but jitters; a long one is steady but falls behind.
      </p>
      <div class="card toolbar">
        <Playback
          isPlaying={isPlaying.value}
          onToggle={() => (isPlaying.value = !isPlaying.value)}
          onRestart={restart}
        />
        <Slider<number>
          label="Drift"
          stops={DRIFTS}
          value={drift.value}
          onChange={(value) => (drift.value = value)}
        />
        <Slider label="Half-life" stops={HALF_LIVES} value={halfLife.value} onChange={setHalfLife} />
        <p class="count">
          <strong>{fixed(cloud.rows)}</strong> rows learned
        </p>
      </div>
      <div class="halves">
        <Panel
          title="As it arrives"
          about="A sample of the stream now. The ring is the shape learned so far."
          points={points}
          ring={RING.map((point) => cloud.restore(point))}
        />
        <Panel
          title="Whitened"
          about="The same points and ring, normalised. A round cloud has a stretch of 1."
          points={points.map((point) => cloud.whiten(point))}
          ring={RING}
        />
      </div>
    </main>
  );
}
