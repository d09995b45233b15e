import { countOf, fixedPercent, printable } from "@w/core/internal";
import type { SourceCell, TargetSource } from "@w/io";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { CensusList } from "../../draft/census-request.js";
import { sumOf } from "../../draft/numbers.js";

const MOST_ROWS = 120;

const figure = (value: number): string => value.toLocaleString("en-GB", { maximumFractionDigits: 3 });

const letters = (column: number): string =>
  column > 0 ? letters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26)) : "";

function Cells({ cells }: { readonly cells: readonly SourceCell[] }): VNode {
  const shared = cells[0].labels.filter((label) => cells.every(({ labels }) => labels.includes(label)));
  return (
    <div class="cells">
      <p>{printable([cells[0].sheet ?? [], shared].flat().join(" · "))}</p>
      <ul>
        {cells.slice(0, 2 * MOST_ROWS).map(({ sheet, row, column, labels, value, factor }) => (
          <li key={[sheet, row, column, factor].join()}>
            <span class="address">{letters(column) + String(row)}</span>
            <span>{printable(labels.filter((label) => !shared.includes(label)).join(" · "))}</span>
            <span class="number">
              {factor < 0 && "less "}
              {Math.abs(factor) !== 1 && `${figure(Math.abs(factor))} of `}
              {figure(value)}
            </span>
          </li>
        ))}
      </ul>
      {cells.length > 2 * MOST_ROWS && <p>and {countOf(cells.length - 2 * MOST_ROWS, "more cell")}</p>}
    </div>
  );
}

function SumRow({ source, total }: { readonly source: TargetSource; readonly total: number }): VNode {
  const { value, cells } = source;
  const level = source.level.replaceAll("|", ", ");
  const [isOpen, setOpen] = useState(false);
  const text = countOf(cells.length, "cell");
  return (
    <>
      <tr>
        <th scope="row" class="label">
          {printable(level)}
        </th>
        <td class="number">{figure(value)}</td>
        <td class="number">{fixedPercent(value / total)}</td>
        <td class="number">
          {cells.length === 0 ? (
            "Rows"
          ) : (
            <button
              class="link"
              aria-expanded={isOpen}
              aria-label={`${text} of ${level}`}
              onClick={() => {
                setOpen(!isOpen);
              }}
            >
              {text}
            </button>
          )}
        </td>
      </tr>
      {isOpen && cells.length > 0 && (
        <tr>
          <td colSpan={4}>
            <Cells cells={cells} />
          </td>
        </tr>
      )}
    </>
  );
}

/** The targets that a table gives, each of which opens to show the cells that it was summed from. */
export function CensusSums({ lists }: { readonly lists: readonly CensusList[] }): VNode {
  const [most, setMost] = useState(MOST_ROWS);
  let room = most;
  const shown = lists.map((list) => {
    const sources = list.sources.slice(0, Math.max(0, room));
    room -= list.sources.length;
    return { list, sources, total: sumOf(list.sources) };
  });
  return (
    <>
      {shown
        .filter(({ sources }) => sources.length > 0)
        .map(({ list: { variables, set }, sources, total }) => {
          const title = variables.join(" × ") + (set === undefined ? "" : ` in ${set}`);
          return (
            <table key={title} class="sums">
              <thead>
                <tr>
                  <th scope="col" class="label">
                    <strong>{printable(title)}</strong>
                  </th>
                  {["Figure", "Share", "Sum of"].map((head) => (
                    <th key={head} scope="col" class="number">
                      {head}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {sources.map((source) => (
                  <SumRow key={source.level} source={source} total={total} />
                ))}
              </tbody>
            </table>
          );
        })}
      {room < 0 && (
        <button
          onClick={() => {
            setMost(most + MOST_ROWS);
          }}
        >
          Show more
        </button>
      )}
    </>
  );
}
