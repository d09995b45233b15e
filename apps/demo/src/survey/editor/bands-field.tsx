import { countOf, fixedPercent, printable } from "@w/core/internal";
import type { VNode } from "preact";
import type { Profile } from "../../draft/answers.js";
import {
  type BandTexts,
  type BandEdges,
  bandedColumn,
  binsOf,
  readBands,
  textsOf,
  withBands,
} from "../../draft/bands.js";
import { EMPTY_DRAFT } from "../../draft/draft.js";
import { withVariable } from "../../draft/edits.js";
import { profileRequestOf } from "../../draft/profile-request.js";
import { Field } from "../../ui/field.js";
import type { Histogram } from "../../worker/histogram.js";
import type { Reply } from "../../worker/reply.js";
import { remote } from "../connection.js";
import { draft, profiles } from "../state.js";
import { useReply } from "./use-reply.js";

const STARTS = { label: "Bands start at", placeholder: "18, 35, 55" };
const END = { label: "Last band ends at", placeholder: "No end" };
const USUAL_AGES = [35, 55];

export function fetchHistogram(variable: string): Promise<Reply<Histogram>> {
  const now = draft.peek();
  return remote.editor.histogram(bandedColumn(now, variable), now.settings.missingValues.split("\n"));
}

/** A variable's bands, or some to start from. With a published table's `edges`, the inner ones are among those. */
export function firstBands(variable: string, histogram: Histogram, edges: readonly number[] = []): BandTexts {
  const { start, width, counts, thirds, least } = histogram;
  const bins = binsOf(draft.peek(), variable, profiles.peek().get(variable));
  if (bins.length > 0) return textsOf(bins, least);
  const top = start + width * counts.length;
  const areAges = start >= 12 && start <= 25 && top > 60 && top <= 120;
  const nearest = (cut: number): number =>
    edges.toSorted((a, b) => Math.abs(a - cut) - Math.abs(b - cut)).at(0) ?? cut;
  const cuts = (areAges ? USUAL_AGES : thirds.slice(1)).map(nearest).filter((cut) => cut > start);
  return { starts: [...new Set([start, ...cuts])].join(", "), end: "" };
}

async function countBands(variable: string, bins: BandEdges): Promise<Profile | undefined> {
  const { derive, settings } = draft.peek();
  const trial = withBands(withVariable({ ...EMPTY_DRAFT, derive, settings }, variable), variable, bins);
  const reply = bins.length > 0 ? await remote.editor.profiles(profileRequestOf(trial)) : undefined;
  return reply && !reply.failure ? reply.value.get(variable) : undefined;
}

interface BarsProps {
  readonly histogram: Histogram;
  readonly edges: readonly number[];
  readonly onEdges: (edges: readonly number[]) => void;
}

/** The histogram, shaded by band. A click starts a band there, or joins it to the last. */
function Bars({ histogram: { start, width, counts, least, greatest }, edges, onEdges }: BarsProps): VNode {
  const [tallest, span] = [Math.max(...counts), counts.length];
  const valueAt = (bar: number): number => Number((start + bar * width).toPrecision(12));
  const barOf = (value: number): number => (value - start) / width;
  const toggle = (event: MouseEvent): void => {
    const box = (event.currentTarget as Element).getBoundingClientRect();
    const bar = ((event.clientX - box.left) / box.width) * span;
    const near = edges.find((edge) => Math.abs(barOf(edge) - bar) < Math.max(0.5, span / 60));
    onEdges(
      near === undefined ? [...edges, valueAt(Math.round(bar))] : edges.filter((edge) => edge !== near),
    );
  };
  const shade = (bar: number): string => {
    const band = edges.filter((edge) => edge <= valueAt(bar)).length;
    return band === 0 ? "outside" : band % 2 === 0 ? "even" : "odd";
  };
  const inSight = edges.filter((edge) => barOf(edge) >= 0 && barOf(edge) <= span);
  return (
    <svg
      class="histogram"
      role="img"
      aria-label={`Histogram of values from ${least} to ${greatest}`}
      onClick={toggle}
    >
      {counts.map((count, bar) => (
        <rect
          key={bar}
          class={shade(bar)}
          x={`${(100 * bar) / span}%`}
          width={`${85 / span}%`}
          y={80 - (62 * count) / tallest}
          height={(62 * count) / tallest}
        />
      ))}
      {inSight.map((edge) => {
        const [x, isLate] = [`${(100 * barOf(edge)) / span}%`, barOf(edge) > 0.85 * span];
        return (
          <g key={edge}>
            <line x1={x} x2={x} y1={0} y2={80} />
            <text x={x} dx={isLate ? -4 : 4} y={11} text-anchor={isLate ? "end" : "start"}>
              {edge}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

interface Props {
  readonly variable: string;
  readonly histogram: Histogram;
  readonly texts: BandTexts;
  readonly onChange: (texts: BandTexts) => void;
}

/** The boxes for a variable's bands, under its histogram, with the people in each band. */
export function BandsField({ variable, histogram, texts, onChange }: Props): VNode {
  const { bins, fault } = readBands(texts);
  const [profile] = useReply(() => countBands(variable, bins), JSON.stringify(bins));
  const edges = bins.map(([, from]) => from ?? Math.floor(histogram.least));
  const setEdges = (next: readonly number[]): void => {
    onChange({ ...texts, starts: next.toSorted((a, b) => a - b).join(", ") });
  };
  const people = profile?.answers.reduce((sum, { count }) => sum + count, 0) ?? 0;
  return (
    <div class="bands">
      <Bars histogram={histogram} edges={edges} onEdges={setEdges} />
      <p class="hint">
        Values run from {histogram.least} to {histogram.greatest}. Click the chart to cut it, or type the
        edges.
      </p>
      <div class="fields">
        <Field
          control={STARTS}
          value={texts.starts}
          onChange={(starts) => {
            onChange({ ...texts, starts });
          }}
        />
        <Field
          control={END}
          value={texts.end}
          onChange={(end) => {
            onChange({ ...texts, end });
          }}
        />
      </div>
      {fault ? (
        <p class="hint poor" role="alert">
          {fault}
        </p>
      ) : (
        <ul class="band-shares" aria-label="The sample in each band">
          {profile?.answers
            .filter(({ aside }) => !aside)
            .map(({ name, count }) => (
              <li key={name}>
                <strong>{printable(name)}</strong>{" "}
                {count > 0 ? fixedPercent(count / people) : <span class="poor">nobody</span>}
              </li>
            ))}
        </ul>
      )}
      {!fault && Boolean(profile?.unbanded) && (
        <p class="hint">
          {countOf(profile?.unbanded ?? 0, "row is", "rows are")} in no band.
          {histogram.least < edges[0] && (
            <button
              class="link"
              onClick={() => {
                setEdges([Math.floor(histogram.least), ...edges]);
              }}
            >
              Add a lower band
            </button>
          )}
        </p>
      )}
    </div>
  );
}
