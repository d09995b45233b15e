import type { TargetedClipboardEvent, TargetedKeyboardEvent, VNode } from "preact";
import type { Typed } from "../../draft/numbers.js";
import { cellsOf } from "../../draft/paste.js";

interface Props {
  /** The variable and the level: "sex: Female". */
  readonly name: string;
  readonly text: string;
  readonly typed: Typed | undefined;
  /** The boxes in a row of its grid. */
  readonly across?: number;
  readonly onType: (text: string) => void;
  /** Called where what is pasted is more than one cell. */
  readonly onCells: (cells: string[][], text: string) => void;
}

/** Moves between boxes with the keys of a spreadsheet. */
function step(event: TargetedKeyboardEvent<HTMLInputElement>, across: number): void {
  const move = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key];
  if (move === undefined) return;
  event.preventDefault();
  const boxes = [...document.querySelectorAll<HTMLInputElement>(".target")];
  const next = boxes.at(Math.max(0, boxes.indexOf(event.currentTarget) + move * across));
  next?.focus();
  next?.select();
}

/** The box for one target. */
export function TargetBox({ name, text, typed, across = 1, onType, onCells }: Props): VNode {
  const paste = (event: TargetedClipboardEvent<HTMLInputElement>): void => {
    const pasted = event.clipboardData?.getData("text/plain") ?? "";
    const cells = cellsOf(pasted);
    if (cells.flat().length < 2) return;
    event.preventDefault();
    onCells(cells, pasted);
  };
  return (
    <input
      type="text"
      class="target"
      inputMode="decimal"
      autocomplete="off"
      aria-label={`Target for ${name}`}
      aria-invalid={typed?.fault !== undefined || (typed?.value ?? 0) < 0}
      value={text}
      onInput={({ currentTarget }) => {
        onType(currentTarget.value);
      }}
      onKeyDown={(event) => {
        step(event, across);
      }}
      onPaste={paste}
    />
  );
}
