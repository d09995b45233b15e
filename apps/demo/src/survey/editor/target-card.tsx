import { countOf, printable } from "@w/core/internal";
import { percent, whole } from "@w/report/internal";
import type { TargetedClipboardEvent, TargetedKeyboardEvent, VNode } from "preact";
import { useState } from "preact/hooks";
import type { Profile } from "../../draft/answers.js";
import { type TargetList, isSizes } from "../../draft/draft.js";
import { withMerge, withTexts, withoutMerge, withoutVariable } from "../../draft/edits.js";
import { isWhole, readTargetTexts, sumOf } from "../../draft/numbers.js";
import { cellsOf, readPaste } from "../../draft/paste.js";
import { type Row, rowsOf } from "../../draft/rows.js";
import { Icon } from "../../ui/icon.js";
import { pasteTargets } from "../files.js";
import { draft, edit, profiles } from "../state.js";
import { RunningSum } from "./running-sum.js";

const FIRST_ROWS = 60;

/** Moves between a card's boxes with the keys of a spreadsheet. */
function step(event: TargetedKeyboardEvent<HTMLInputElement>): void {
  const move = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  if (move === undefined) return;
  event.preventDefault();
  const boxes = [...document.querySelectorAll<HTMLInputElement>(".target")];
  const next = boxes.at(Math.max(0, boxes.indexOf(event.currentTarget) + move));
  next?.focus();
  next?.select();
}

function remarkOn(profile: Profile | undefined): string {
  if (!profile) return "";
  if (profile.distinct > 0 && profile.answers.length === 0)
    return `${whole(profile.distinct)} different answers: too many to list.`;
  return profile.blanks > 0 ? `${countOf(profile.blanks, "row has", "rows have")} no answer.` : "";
}

function LevelName({ row }: { readonly row: Row }): VNode {
  const { pool, label } = row;
  if (!pool) return <>{printable(label)}</>;
  return (
    <>
      {printable(label)}{" "}
      <button
        class="link"
        aria-label={`Split ${label}`}
        title={pool.levels.join(", ")}
        onClick={() => {
          edit((now, known) => withoutMerge(now, known, pool));
        }}
      >
        Split
      </button>
    </>
  );
}

/** One variable's levels, each with a box for its target. */
export function TargetCard({ list }: { readonly list: TargetList }): VNode {
  const { variable } = list;
  const [picked, setPicked] = useState<readonly string[]>();
  const [complaint, complain] = useState("");
  const [most, setMost] = useState(FIRST_ROWS);
  const rows = rowsOf(draft.value, list, profiles.value);
  const typed = readTargetTexts(rows.map(({ text }) => text));
  const [sum, people] = [sumOf(typed), rows.reduce((all, { count = 0 }) => all + count, 0)];
  const holdsSizes = isSizes(draft.value, list);
  // Answers are counted over the whole survey, which says nothing of one segment.
  const hasSample = list.set === null && people > 0;
  const isRescaled = sum > 0 && !isWhole(sum);
  const remark = list.positional
    ? "These follow the order of the column's levels."
    : remarkOn(profiles.value.get(variable));

  const setTexts = (texts: ReadonlyMap<string, string>): void => {
    complain("");
    edit((now) => withTexts(now, list, rows, texts));
  };
  const paste = (event: TargetedClipboardEvent<HTMLInputElement>, from: number): void => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const cells = cellsOf(text);
    if (cells.flat().length < 2) return;
    event.preventDefault();
    const pasted = readPaste(cells, rows, from);
    if (pasted.kind === "texts") setTexts(pasted.texts);
    else if (pasted.kind === "table") void pasteTargets(text);
    else complain(pasted.reason);
  };
  const toggle = (level: string): void => {
    setPicked(picked?.includes(level) ? picked.filter((each) => each !== level) : [...(picked ?? []), level]);
  };
  const merge = (): void => {
    edit((now, known) => withMerge(now, known, variable, picked ?? []));
    setPicked(undefined);
  };

  return (
    <div class="targets" role="group" aria-label={`Targets for ${variable}`}>
      <header>
        <h3>
          {printable(variable)}
          {holdsSizes && <small> sizes</small>}
        </h3>
        <RunningSum typed={typed} />
        {!holdsSizes && !list.positional && rows.length > 2 && (
          <button
            class="quiet"
            aria-label={picked ? "Cancel merging" : `Merge levels of ${variable}`}
            onClick={() => {
              setPicked(picked ? undefined : []);
            }}
          >
            {picked ? "Cancel" : "Merge"}
          </button>
        )}
        {!holdsSizes && (
          <button
            class="quiet square"
            aria-label={`Remove ${variable}`}
            onClick={() => {
              edit((now) => withoutVariable(now, variable));
            }}
          >
            <Icon name="cross" />
          </button>
        )}
      </header>
      {rows.length > 0 && (
        <table>
          <thead>
            <tr>
              <th scope="col" class="label">
                Level
              </th>
              {hasSample && (
                <th scope="col" class="number">
                  Sample
                </th>
              )}
              {isRescaled && (
                <th scope="col" class="number">
                  Scaled
                </th>
              )}
              <th scope="col" class="number">
                Target
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, most).map((row, k) => (
              <tr key={row.level}>
                <th scope="row" class="label">
                  {picked ? (
                    <label class="check">
                      <input
                        type="checkbox"
                        checked={picked.includes(row.level)}
                        onChange={() => {
                          toggle(row.level);
                        }}
                      />
                      {printable(row.label)}
                    </label>
                  ) : (
                    <LevelName row={row} />
                  )}
                </th>
                {hasSample && (
                  <td key="sample" class="number">
                    {row.count ? percent(row.count / people) : <span class="poor">nobody</span>}
                  </td>
                )}
                {isRescaled && (
                  <td key="scaled" class="number">
                    {percent((typed[k].value ?? NaN) / sum)}
                  </td>
                )}
                <td key="target" class="number">
                  <input
                    type="text"
                    class="target"
                    inputMode="decimal"
                    autocomplete="off"
                    aria-label={`Target for ${variable}: ${row.label}`}
                    aria-invalid={typed[k].fault !== undefined || (typed[k].value ?? 0) < 0}
                    value={row.text}
                    onInput={({ currentTarget }) => {
                      setTexts(new Map([[row.level, currentTarget.value]]));
                    }}
                    onKeyDown={step}
                    onPaste={(event) => {
                      paste(event, k);
                    }}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {rows.length > most && (
        <button
          class="link"
          onClick={() => {
            setMost(4 * most);
          }}
        >
          Show more of the {whole(rows.length)} levels
        </button>
      )}
      {picked && (
        <button class="primary" disabled={picked.length < 2} onClick={merge}>
          {picked.length < 2 ? "Tick the levels to merge" : `Merge ${picked.length} levels`}
        </button>
      )}
      {remark && <p class="hint">{remark}</p>}
      {complaint && (
        <p class="hint poor" role="alert">
          {complaint}
        </p>
      )}
    </div>
  );
}
