import type { VNode } from "preact";
import { lazy } from "../../ui/lazy.js";
import { Tabs } from "../../ui/tabs.js";
import { isBroken } from "../connection.js";
import { isWeighing, outcome, variables } from "../state.js";
import { TABS, hasOwnWeights, tab } from "./asking.js";
import { FailurePanel } from "./failure-panel.js";
import { AlreadyWeighted, OwnWeights } from "./own-weights.js";
import { Placeholder } from "./placeholder.js";
import { WeightsTab } from "./weights-tab.js";

const OTHER_TABS = {
  Questions: lazy(async () => (await import("./questions-tab.js")).QuestionsTab),
  Tables: lazy(async () => (await import("./tables-tab.js")).TablesTab),
  Downloads: lazy(async () => (await import("./downloads-tab.js")).DownloadsTab),
};

function NoWeights(): VNode {
  if (isWeighing.value) return <Placeholder title="Working" text="The results will appear here." />;
  return (
    <>
      {variables.value.length === 0 ? (
        <Placeholder
          title="What should this sample look like?"
          text="Add a variable, such as sex or age, and type the population's share for each of its levels. Or load a file of targets."
        />
      ) : (
        <Placeholder
          title="Now for the targets"
          text="Type or paste the population's figure for each level. The weights appear here, and follow every edit."
        />
      )}
      <AlreadyWeighted />
    </>
  );
}

function Panel(): VNode {
  const [name, now] = [tab.value, outcome.value];
  const Other = name === "Weights" ? undefined : OTHER_TABS[name];
  const other = Other && <Other />;
  if (hasOwnWeights.value) return other ?? <OwnWeights />;
  if (!now) return <NoWeights />;
  return now.failure ? <FailurePanel failure={now.failure} /> : (other ?? <WeightsTab {...now.value} />);
}

export function Results(): VNode {
  if (isBroken.value)
    return (
      <Placeholder
        title="The weighting has stopped"
        text="The part of this page that does the work failed to load, or ran out of memory."
      >
        <button
          onClick={() => {
            location.reload();
          }}
        >
          Reload the page
        </button>
      </Placeholder>
    );
  return (
    <>
      <Tabs
        label="Results"
        names={TABS}
        value={tab.value}
        onChange={(name) => (tab.value = name)}
        panel="panel"
      />
      <div class="panel" id="panel" role="tabpanel" aria-labelledby="panel-tab">
        <Panel />
      </div>
    </>
  );
}
