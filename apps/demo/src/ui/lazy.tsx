import type { FunctionComponent, VNode } from "preact";
import { useEffect, useState } from "preact/hooks";

export type Loader = () => Promise<FunctionComponent>;

const loaded = new Map<Loader, FunctionComponent>();

/** A part of the app that is fetched when it is first shown. */
export function Lazy({ load, failed }: { readonly load: Loader; readonly failed: VNode }): VNode | null {
  const [outcome, setOutcome] = useState<{ readonly failure?: Loader }>({});
  useEffect(() => {
    if (loaded.has(load)) return;
    load().then(
      (component) => {
        loaded.set(load, component);
        setOutcome({});
      },
      () => {
        setOutcome({ failure: load });
      },
    );
  }, [load]);
  const Shown = loaded.get(load);
  return Shown ? <Shown /> : outcome.failure === load ? failed : null;
}

/** What to say in the place of a part that could not be fetched. */
export function NotLoaded(): VNode {
  return (
    <section class="placeholder">
      <p>This part of the app could not be fetched, so check your connection.</p>
      <button
        onClick={() => {
          location.reload();
        }}
      >
        Reload the page
      </button>
    </section>
  );
}
