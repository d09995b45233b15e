import { looseName, printable } from "@w/core/internal";
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Pool } from "../../draft/draft.js";
import { withPoolName, withoutMerge } from "../../draft/edits.js";
import { edit } from "../state.js";

interface Props {
  readonly pool: Pool;
  /** Every name of the variable's other levels. */
  readonly taken: readonly string[];
}

/** A merged level's name, with the means to change it and to split the level. */
export function MergedName({ pool, taken }: Props): VNode {
  const [text, setText] = useState<string>();
  const box = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    box.current?.focus();
    box.current?.select();
  }, [text === undefined]);
  if (text === undefined)
    return (
      <>
        {printable(pool.name)}{" "}
        <span class="links">
          <button
            class="link"
            aria-label={`Rename ${pool.name}`}
            onClick={() => {
              setText(pool.name);
            }}
          >
            Rename
          </button>
          <button
            class="link"
            aria-label={`Split ${pool.name}`}
            title={pool.levels.join(", ")}
            onClick={() => {
              edit((now, known) => withoutMerge(now, known, pool));
            }}
          >
            Split
          </button>
        </span>
      </>
    );
  const name = text.trim();
  const isTaken = taken.some((each) => looseName(each) === looseName(name));
  const finish = (keeps: boolean): void => {
    box.current?.closest<HTMLElement>(".targets")?.focus({ preventScroll: true });
    setText(undefined);
    if (keeps && name !== "" && name !== pool.name) edit((now) => withPoolName(now, pool, name));
  };
  return (
    <>
      <input
        type="text"
        ref={box}
        aria-label={`New name for ${pool.name}`}
        aria-invalid={isTaken}
        value={text}
        onInput={({ currentTarget }) => {
          setText(currentTarget.value);
        }}
        onKeyDown={({ key }) => {
          if (key === "Escape" || (key === "Enter" && !isTaken)) finish(key === "Enter");
        }}
      />
      {isTaken && (
        <p class="hint poor" role="alert">
          Another level has that name.
        </p>
      )}
      <button
        class="link"
        disabled={isTaken}
        onClick={() => {
          finish(true);
        }}
      >
        Done
      </button>
    </>
  );
}
