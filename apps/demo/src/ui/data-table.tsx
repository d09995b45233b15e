import type { TextTable } from "@w/report/internal";
import type { VNode } from "preact";

/** A table that scrolls sideways, by keyboard too, where the screen is too narrow for it. */
export function DataTable({ table, name }: { readonly table: TextTable; readonly name: string }): VNode {
  const kind = (column: number): string => (column < table.labels ? "label" : "number");
  return (
    <div class="scroll" role="group" aria-label={name} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {table.head.map((text, column) => (
              <th scope="col" class={kind(column)}>
                {text}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map(({ cells, missed }) => (
            <tr class={missed ? "missed" : undefined}>
              {cells.map((text, column) => (
                <td class={kind(column)}>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
