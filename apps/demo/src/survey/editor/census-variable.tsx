import { countOf, listOf, printable } from "@w/core/internal";
import type { Breakdown } from "@w/io/internal/reference";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type BandTexts, binsOf, readBands } from "../../draft/bands.js";
import type { CensusVariable } from "../../draft/census-request.js";
import { rowsOf } from "../../draft/rows.js";
import { Field } from "../../ui/field.js";
import type { CensusOutline } from "../../worker/census.js";
import type { Histogram } from "../../worker/histogram.js";
import { remote } from "../connection.js";
import { draft } from "../state.js";
import { fetchProfile } from "./actions.js";
import { BandsField, fetchHistogram, firstBands } from "./bands-field.js";

/** One of the survey's variables as the census dialog holds it. */
export interface Candidate extends Pick<CensusVariable, "name" | "levels"> {
  readonly label: string;
  readonly isUsed: boolean;
  /** The index of the table's breakdown that has it, or -1. */
  readonly breakdown: number;
  /** For a column of numbers. */
  readonly bands?: { readonly histogram: Histogram; readonly texts: BandTexts };
}

export function titleOfBreakdown({ kind, name, hasHeader, labels }: Breakdown): string {
  if (kind === "dates") return labels.every((label) => /^\d{4}$/.test(label)) ? "Year" : "Date";
  if (name === "the sheets") return "Sheet";
  return hasHeader ? name : `Place or group in ${name}`;
}

/** A variable with its levels, each matched to the table where that can be done by name. */
export async function candidateOf(name: string, outline: CensusOutline, isUsed: boolean): Promise<Candidate> {
  const profile = await fetchProfile(name);
  const common = { name, label: profile?.label ?? "", isUsed };
  const { breakdowns, columns } = outline;
  const reply =
    profile?.bands || profile?.numbers === "measurements" ? await fetchHistogram(name) : undefined;
  if (reply && !reply.failure) {
    const suggested = columns.find((column) => column.name === name)?.breakdown;
    const ranged = breakdowns.flatMap(({ edges }, k) => (edges.length > 1 ? k : []));
    const fits = (k: number): boolean => (breakdowns[k].edges.at(-1) ?? 0) > reply.value.start;
    const breakdown = suggested ?? ranged.find(fits) ?? -1;
    const texts = firstBands(name, reply.value, breakdown < 0 ? [] : breakdowns[breakdown].edges);
    return { ...common, breakdown, levels: [], bands: { histogram: reply.value, texts } };
  }
  const known = new Map(profile && [[name, profile]]);
  const aside = new Set(profile?.answers.filter((answer) => answer.aside).map(({ label }) => label));
  const rows = rowsOf(draft.peek(), { variable: name, set: null, entries: [] }, known).filter(
    ({ level }) => !aside.has(level),
  );
  const members = rows.map(({ level, pool }) => pool?.levels ?? [level]);
  const match = await remote.editor.matchCensus(members.flat());
  // A merged level with a part that the table lacks would be summed too low.
  const labelsOf = (own: readonly string[]): readonly string[] =>
    own.every((each) => match?.found.includes(each)) ? own : [];
  const levels = rows.map(({ level }, k) => ({ name: level, labels: labelsOf(members[k]) }));
  return { ...common, breakdown: match?.breakdown ?? -1, levels };
}

/** What is to be asked of the table for a variable, or nothing while its bands or labels are unfinished. */
export function variableOf(candidate: Candidate, { breakdowns }: CensusOutline): CensusVariable | undefined {
  const { name, bands, breakdown } = candidate;
  const kind = breakdown < 0 ? undefined : breakdowns[breakdown].kind;
  const topic = kind === "ages" ? "age" : kind === "sexes" ? "sex" : undefined;
  const bins = bands && readBands(bands.texts).bins;
  const before = binsOf(draft.peek(), name, undefined);
  const named = bands && readBands(bands.texts, before).bins;
  const levels =
    bins?.map(([label], k) => ({ name: named?.[k][0] ?? label, labels: [label] })) ?? candidate.levels;
  return levels.some(({ labels }) => labels.length > 0) ? { name, topic, levels, bins: named } : undefined;
}

interface Props {
  readonly candidate: Candidate;
  readonly outline: CensusOutline;
  readonly onChange: (candidate: Candidate) => void;
}

const MOST_LABELS = 300;

function LevelMatches({ candidate, outline: { breakdowns }, onChange }: Props): VNode {
  const { name, levels, breakdown } = candidate;
  const taken = new Set(levels.flatMap(({ labels }) => labels));
  const free = (breakdown < 0 ? [] : breakdowns[breakdown].labels).filter((label) => !taken.has(label));
  const setLabels = (k: number, labels: readonly string[]): void => {
    onChange({ ...candidate, levels: levels.with(k, { ...levels[k], labels }) });
  };
  const choices = Object.fromEntries([
    ["-1", "Choose…"] as const,
    ...breakdowns.map((each, k) => [String(k), titleOfBreakdown(each)] as const),
  ]);
  return (
    <>
      <Field
        control={{ label: `Where the table has ${printable(name)}`, choices }}
        value={String(breakdown)}
        onChange={(k) => {
          onChange({
            ...candidate,
            breakdown: Number(k),
            levels: levels.map((level) => ({ ...level, labels: [] })),
          });
        }}
      />
      {levels.map(({ name: level, labels }, k) => (
        <div key={level} class="match">
          <span>{printable(level)}</span>
          <div class="chips">
            {labels.map((label) => (
              <button
                key={label}
                class="chip"
                aria-label={`Take ${label} out of ${level}`}
                onClick={() => {
                  setLabels(
                    k,
                    labels.filter((each) => each !== label),
                  );
                }}
              >
                {printable(label)}
              </button>
            ))}
            {labels.length + free.length === 0 && <span class="hint">No target</span>}
            {free.length > 0 && (
              <select
                aria-label={`Add a label to ${name}: ${level}`}
                value=""
                onChange={({ currentTarget }) => {
                  setLabels(k, [...labels, currentTarget.value]);
                  currentTarget.value = "";
                }}
              >
                <option value="">{labels.length > 0 ? "Add…" : "No target"}</option>
                {free.slice(0, levels.length > 10 ? MOST_LABELS : 4 * MOST_LABELS).map((label) => (
                  <option key={label} value={label}>
                    {printable(label)}
                  </option>
                ))}
              </select>
            )}
          </div>
        </div>
      ))}
    </>
  );
}

/** A variable's tick, with its bands or with the table's labels for its levels. */
export function CandidateCard(props: Props): VNode {
  const { candidate, onChange } = props;
  const { name, label, isUsed, bands, levels } = candidate;
  const lacking = levels.filter(({ labels }) => labels.length === 0).map((level) => level.name);
  const [isOpen, setOpen] = useState(lacking.length > 0);
  return (
    <div class="targets spaced" role="group" aria-label={`${name} from the table`}>
      <label class="check">
        <input
          type="checkbox"
          aria-label={`Take ${name} from the table`}
          checked={isUsed}
          onChange={() => {
            onChange({ ...candidate, isUsed: !isUsed });
          }}
        />
        <span>
          <strong>{printable(name)}</strong> <small>{printable(label)}</small>
        </span>
      </label>
      {isUsed && bands && (
        <BandsField
          variable={name}
          {...bands}
          onChange={(texts) => {
            onChange({ ...candidate, bands: { ...bands, texts } });
          }}
        />
      )}
      {isUsed && !bands && (
        <details
          open={isOpen}
          onToggle={({ currentTarget }) => {
            setOpen(currentTarget.open);
          }}
        >
          <summary>
            {lacking.length > 0 ? (
              <span class="fair">{printable(`No match in the table for ${listOf(lacking, 3)}`)}</span>
            ) : (
              `${countOf(levels.length, "level")} matched`
            )}
          </summary>
          {isOpen && <LevelMatches {...props} />}
        </details>
      )}
    </div>
  );
}
