import type { VNode } from "preact";
import { useState } from "preact/hooks";
import {
  type BandTexts,
  type BandEdges,
  bandedColumn,
  binsOf,
  readBands,
  withBands,
} from "../../draft/bands.js";
import { Notes } from "../../ui/notes.js";
import { draft, edit, profiles, survey } from "../state.js";
import { BandsField, fetchHistogram, firstBands } from "./bands-field.js";
import { useReply } from "./use-reply.js";

export interface BandsPanelProps {
  readonly variable: string;
  readonly onDone: () => void;
}

/** Bands being chosen. They take effect together, so that a half-typed edge costs no target. */
export function BandsPanel({ variable, onDone }: BandsPanelProps): VNode | null {
  const key = JSON.stringify([
    variable,
    survey.value?.name,
    survey.value?.rows,
    draft.value.settings.missingValues,
  ]);
  const [reply] = useReply(() => fetchHistogram(variable), key);
  const [typed, setTyped] = useState<BandTexts>();
  if (!reply) return null;
  if (reply.failure) return <Notes notes={reply.failure.notes} />;
  const before = binsOf(draft.value, variable, profiles.value.get(variable));
  const texts = typed ?? firstBands(variable, reply.value);
  const { bins, fault } = readBands(texts, before);
  const use = (chosen: BandEdges): void => {
    edit((now) => withBands(now, variable, chosen));
    onDone();
  };
  return (
    <>
      <BandsField variable={variable} histogram={reply.value} texts={texts} onChange={setTyped} />
      <div class="actions">
        <button
          class="primary"
          disabled={fault !== undefined}
          onClick={() => {
            use(bins);
          }}
        >
          Use these bands
        </button>
        {before.length > 0 && <button onClick={onDone}>Cancel</button>}
        {bandedColumn(draft.value, variable) === variable && (
          <button
            class="quiet"
            onClick={
              before.length > 0
                ? () => {
                    use([]);
                  }
                : onDone
            }
          >
            No bands
          </button>
        )}
      </div>
    </>
  );
}
