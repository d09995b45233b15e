import { fixed, fixedPercent, looseName, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { layOut, readGridPaste } from "../../draft/grid.js";
import type { Typed } from "../../draft/numbers.js";
import type { Pasted } from "../../draft/paste.js";
import type { EditorRow } from "../../draft/rows.js";
import { TargetBox } from "./target-box.js";

export interface CrossGridProps {
  readonly title: string;
  readonly axes: readonly (readonly string[])[];
  readonly rows: readonly EditorRow[];
  readonly typed: readonly Typed[];
  readonly onTexts: (pasted: Pasted) => void;
  /** What to show where some target has no place in the grid, as a merged or misspelt one has not. */
  readonly children: VNode;
}

const FIRST_BOXES = 120;

/** A cross's targets as a grid, with the sample's share under each box. */
export function CrossGrid({ title, axes, rows, typed, onTexts, children }: CrossGridProps): VNode {
  const [most, setMost] = useState(FIRST_BOXES);
  const { across, down, levels } = layOut(axes);
  const placeOf = new Map(rows.flatMap((row, k) => row.names.map((name) => [looseName(name), k] as const)));
  const indexOf = (level: string): number | undefined => placeOf.get(looseName(level));
  const placed = new Set(levels.flat().map(indexOf));
  if (rows.some(({ text, pool }, k) => !placed.has(k) && (text !== "" || pool))) return children;

  const people = rows.reduce((sum, { count = 0 }) => sum + count, 0);
  const set = (pasted: Pasted): void => {
    if (pasted.kind !== "texts") {
      onTexts(pasted);
      return;
    }
    const named = Array.from(
      pasted.texts,
      ([level, text]) => [rows[indexOf(level) ?? -1]?.level ?? level, text] as const,
    );
    onTexts({ kind: "texts", texts: new Map(named) });
  };
  const cell = (level: string, i: number, j: number): VNode => {
    const k = indexOf(level);
    const row = k === undefined ? undefined : rows[k];
    return (
      <td key={level}>
        <TargetBox
          name={`${title}: ${level.replaceAll("|", ", ")}`}
          text={row?.text ?? ""}
          typed={k === undefined ? undefined : typed[k]}
          across={across.length}
          onType={(text) => {
            set({ kind: "texts", texts: new Map([[level, text]]) });
          }}
          onCells={(cells) => {
            set(readGridPaste(cells, axes, [i, j]));
          }}
        />
        <small>{row?.count ? fixedPercent(row.count / people) : <span class="poor">nobody</span>}</small>
      </td>
    );
  };
  const shown = Math.ceil(most / across.length);
  return (
    <>
      <div class="scroll">
        <table class="cross">
          <thead>
            <tr>
              <td />
              {across.map((name) => (
                <th key={name} scope="col" class="number">
                  {printable(name)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {down.slice(0, shown).map((name, i) => (
              <tr key={name}>
                <th scope="row" class="label">
                  {printable(name)}
                </th>
                {levels[i].map((level, j) => cell(level, i, j))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {down.length > shown && (
        <button
          class="link"
          onClick={() => {
            setMost(most + FIRST_BOXES);
          }}
        >
          Show more of the {fixed(down.length)} rows
        </button>
      )}
      <p class="hint">The whole grid makes one population. Under each box is its share of the sample.</p>
    </>
  );
}
