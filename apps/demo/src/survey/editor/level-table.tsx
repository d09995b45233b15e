import { fixed, fixedPercent, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type Typed, isWhole, sumOf } from "../../draft/numbers.js";
import type { EditorRow } from "../../draft/rows.js";
import { lazy } from "../../ui/lazy.js";
import { TargetBox } from "./target-box.js";

const MergedName = lazy(async () => (await import("./merged-name.js")).MergedName);

const FIRST_ROWS = 60;

interface Props {
  readonly variable: string;
  readonly rows: readonly EditorRow[];
  /** What each row's box holds. */
  readonly typed: readonly Typed[];
  /** The people who answered a question that takes several answers, whose shares and targets have no sum to make. */
  readonly answered: number | undefined;
  /** Whether the rows' counts are those of this segment. */
  readonly hasCounts: boolean;
  /** The levels that are ticked, while the user is choosing some to merge. */
  readonly picked: readonly string[] | undefined;
  readonly onPick: (levels: readonly string[]) => void;
  readonly onType: (level: string, text: string) => void;
  readonly onCells: (cells: string[][], text: string, row: number) => void;
}

/** One variable's levels, each with its share of the sample and a box for its target. */
export function LevelTable({
  variable,
  rows,
  typed,
  answered,
  hasCounts,
  picked,
  onPick,
  onType,
  onCells,
}: Props): VNode {
  const [most, setMost] = useState(FIRST_ROWS);
  const [sum, people] = [sumOf(typed), answered ?? rows.reduce((all, { count = 0 }) => all + count, 0)];
  const hasSample = hasCounts && people > 0;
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
                ) : row.pool ? (
                  <MergedName
                    pool={row.pool}
                    taken={rows.flatMap((each) => (each === row ? [] : each.names))}
                  />
                ) : (
                  printable(row.label)
                )}
                {row.isMissing && <small class="hint"> (marked as missing)</small>}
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
                <TargetBox
                  name={`${variable}: ${row.label}`}
                  text={row.text}
                  typed={typed[k]}
                  onType={(text) => {
                    onType(row.level, text);
                  }}
                  onCells={(cells, text) => {
                    onCells(cells, text, k);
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
            setMost(most + 2 * FIRST_ROWS);
          }}
        >
          Show more of the {fixed(rows.length)} levels
        </button>
      )}
    </>
  );
}
