import { fixedPercent, printable } from "@w/core/internal";
import { whole } from "@w/report/internal";
import type { TargetedClipboardEvent, TargetedKeyboardEvent, VNode } from "preact";
import { useState } from "preact/hooks";
import { withoutMerge } from "../../draft/edits.js";
import { type Typed, isWhole, sumOf } from "../../draft/numbers.js";
import type { EditorRow } from "../../draft/rows.js";
import { edit } from "../state.js";

const FIRST_ROWS = 60;

interface Props {
  readonly variable: string;
  readonly rows: readonly EditorRow[];
  /** What each row's box holds. */
  readonly typed: readonly Typed[];
  /** The people who answered a question that takes several answers, whose shares and targets have no sum to make. */
  readonly answered: number | undefined;
  /** Answers are counted over the whole survey, which says nothing of one segment. */
  readonly isOfSegment: boolean;
  /** The levels that are ticked, while the user is choosing some to merge. */
  readonly picked: readonly string[] | undefined;
  readonly onPick: (levels: readonly string[]) => void;
  readonly onType: (level: string, text: string) => void;
  readonly onPaste: (event: TargetedClipboardEvent<HTMLInputElement>, row: number) => void;
}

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

function LevelName({ row }: { readonly row: EditorRow }): VNode {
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

/** One variable's levels, each with its share of the sample and a box for its target. */
export function LevelTable({
  variable,
  rows,
  typed,
  answered,
  isOfSegment,
  picked,
  onPick,
  onType,
  onPaste,
}: Props): VNode {
  const [most, setMost] = useState(FIRST_ROWS);
  const [sum, people] = [sumOf(typed), answered ?? rows.reduce((all, { count = 0 }) => all + count, 0)];
  const hasSample = !isOfSegment && people > 0;
  const isRescaled = answered === undefined && sum > 0 && !isWhole(sum);
  return (
    <>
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
                        onPick(
                          picked.includes(row.level)
                            ? picked.filter((each) => each !== row.level)
                            : [...picked, row.level],
                        );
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
                  {row.count ? fixedPercent(row.count / people) : <span class="poor">nobody</span>}
                </td>
              )}
              {isRescaled && (
                <td key="scaled" class="number">
                  {fixedPercent((typed[k].value ?? NaN) / sum)}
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
                    onType(row.level, currentTarget.value);
                  }}
                  onKeyDown={step}
                  onPaste={(event) => {
                    onPaste(event, k);
                  }}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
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
    </>
  );
}
