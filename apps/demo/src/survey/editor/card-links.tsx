import { printable } from "@w/core/internal";
import type { VNode } from "preact";
import { type TargetList, partsOfCross, titleOf } from "../../draft/draft.js";
import { withoutVariable } from "../../draft/edits.js";
import { draft, edit, profiles } from "../state.js";
import { act } from "./act.js";

interface Props {
  readonly list: TargetList;
  readonly isBanding: boolean;
  readonly onBands: (variable: string) => void;
}

/** The other things that can be done with a variable, at the foot of its card. */
export function CardLinks({ list, isBanding, onBands }: Props): VNode {
  const { variable, set } = list;
  const [title, known] = [titleOf(draft.value, variable), profiles.value];
  const banded = [variable, ...partsOfCross(draft.value, variable)].filter(
    (name) => !isBanding && (known.get(name)?.numbers ?? known.get(name)?.bands),
  );
  const link = (text: string, action: () => void, more = `: ${title}`): VNode => (
    <button key={text} class="link" aria-label={text + more} onClick={action}>
      {printable(text)}
    </button>
  );
  return (
    <div class="links">
      {banded.map((name) =>
        link(name === variable ? "Bands" : `Bands of ${name}`, () => {
          onBands(name);
        }),
      )}
      {known.get(variable)?.answered === undefined &&
        !isBanding &&
        link(
          "Cross with…",
          act((actions) => actions.crossWith(list)),
        )}
      {known.get(variable)?.numbers &&
        link(
          "Use its mean",
          act((actions) => {
            actions.useMean(variable);
          }),
        )}
      {set !== null &&
        link(
          "Copy to all",
          act((actions) => {
            actions.copyToAll(list);
          }),
        )}
      {set !== null &&
        link("Remove from all", () => {
          edit((now) => withoutVariable(now, variable));
        })}
    </div>
  );
}
