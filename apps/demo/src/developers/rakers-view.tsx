import { signal } from "@preact/signals";
import { fixed, fixedPercent } from "@w/core/internal";
import type { TextTable } from "@w/report/internal";
import { wrap } from "comlink";
import type { VNode } from "preact";
import { Chart } from "../ui/chart.js";
import { DataTable } from "../ui/data-table.js";
import { Playback, prefersStillness, useTicks } from "../ui/playback.js";
import { Slider } from "../ui/slider.js";
import { Tick } from "../ui/tick.js";
import { Tiles } from "../ui/tiles.js";
import { startWorker } from "../worker/start-worker.js";
import type { RakersWorker } from "./rakers-worker.js";
import address from "./rakers-worker.ts?worker&url";
import { historyChart } from "./history-chart.js";
import type { Conditions, Method, Moment } from "./simulation.js";

const [BATCH, END] = [10, 2000];
const DRIFTS = [
  [0, "None"],
  [0.5, "Gentle"],
  [1, "Strong"],
  [1.5, "Wild"],
] as const;
const METHODS: readonly { method: Method; name: string; about: string }[] = [
  { method: "exact", name: "Exact raker", about: "Equals raking everyone so far" },
  { method: "sgd", name: "SGD", about: "Adds a nudge to each weight" },
  { method: "mwu", name: "MWU", about: "Multiplies each weight by a nudge" },
  { method: "unweighted", name: "Unweighted", about: "The sample as it comes" },
];

const remote = wrap<RakersWorker>(startWorker(address));
const history = signal<readonly Moment[]>([]);
const conditions = signal<Conditions>({ drift: 0.5, followsAdvice: false });
const isPlaying = signal(!prefersStillness());
let run = 0;

async function advance(batches: number): Promise<void> {
  const asOf = run;
  const moments = await remote.advance(batches, BATCH, conditions.value);
  if (asOf !== run) return;
  history.value = [...history.value, ...moments];
  if (history.value.length * BATCH >= END) isPlaying.value = false;
}

function restart(): void {
  run++;
  void remote.restart();
  history.value = [];
  isPlaying.value = true;
}

function toggle(): void {
  if (history.value.length * BATCH >= END) restart();
  else isPlaying.value = !isPlaying.value;
}

// Without motion there would be nothing to see, so the view opens half way through.
if (!isPlaying.value) void advance(END / BATCH / 2);

function adviceTable({ shortfall, interviews }: Moment): TextTable {
  return {
    head: ["Recruit", "So far", "Target", "More needed"],
    labels: 1,
    rows: shortfall.map(({ variable, level, count, target, needed }) => ({
      cells: [
        `${variable}: ${String(level)}`,
        fixedPercent(count / interviews),
        fixedPercent(target),
        fixed(needed),
      ],
    })),
  };
}

function Legend(): VNode {
  return (
    <p class="legend">
      {METHODS.map(({ method, name }) => (
        <span key={method} class={`key-line ${method}`}>
          {name}
        </span>
      ))}
    </p>
  );
}

export function RakersView(): VNode {
  useTicks(isPlaying.value, 90, () => advance(1));
  const [moments, now] = [history.value, history.value.at(-1)];
  const set = (change: Partial<Conditions>): void => {
    conditions.value = { ...conditions.value, ...change };
  };
  return (
    <main class="page">
      <h1>Rakers for streams</h1>
      <p class="lead">
        Simulated interviews arrive one by one, and the kind of person who responds keeps drifting. Three
        rakers weight the same stream to targets for sex, age and education.
      </p>
      <div class="card toolbar">
        <Playback isPlaying={isPlaying.value} onToggle={toggle} onRestart={restart} />
        <Slider<number>
          label="Drift"
          stops={DRIFTS}
          value={conditions.value.drift}
          onChange={(drift) => {
            set({ drift });
          }}
        />
        <Tick
          label="Recruit as advised"
          isOn={conditions.value.followsAdvice}
          onChange={(followsAdvice) => {
            set({ followsAdvice });
          }}
        />
        <p class="count">
          <strong>{fixed(now?.interviews ?? 0)}</strong> of {fixed(END)} interviews
        </p>
      </div>
      <div class="quarters">
        {METHODS.map(({ method, name, about }) => (
          <section key={method} class={`card method ${method}`}>
            <h2>{name}</h2>
            <p class="hint">{about}</p>
            <Tiles
              tiles={[
                {
                  label: "Margin error",
                  value: fixed(now?.scores[method].error ?? NaN, 1),
                  note: "points",
                },
                {
                  label: "Effective sample",
                  value: fixed(now?.scores[method].effective ?? NaN),
                  note: "people",
                },
              ]}
            />
          </section>
        ))}
      </div>
      <div class="thirds">
        <section class="card">
          <h2>Margin error</h2>
          <p class="hint">The largest gap between a share and its target, in percentage points.</p>
          <Chart
            label="Margin error of each method over time"
            version={moments}
            draw={(canvas) => historyChart(canvas, moments, "error", END)}
          />
          <Legend />
        </section>
        <section class="card">
          <h2>Effective sample size</h2>
          <p class="hint">Meeting the targets takes unequal weights, and those cost precision.</p>
          <Chart
            label="Effective sample size of each method over time"
            version={moments}
            draw={(canvas) => historyChart(canvas, moments, "effective", END)}
          />
          <Legend />
        </section>
        <section class="card">
          <h2>Whom to recruit next</h2>
          <p class="hint">
            The most pressing first, with how many more of that level alone would reach its target.
          </p>
          {now && <DataTable table={adviceTable(now)} name="Whom to recruit next" />}
        </section>
      </div>
    </main>
  );
}
