import type { Issue } from "@w/core";
import { isRecord, issue, listOf, option, quote, throwIfErrors } from "@w/core/internal";
import { OnlineRaker, OnlineRakingMWU, OnlineRakingSGD } from "@w/online-rake";
import { sameTargets } from "@w/online-rake/internal";
import { type SchemeDict, schemeFromDict } from "@w/schemes";
import type { Messages } from "../messages.js";
import { usageError } from "../usage-error.js";
import { type Recoding, recodingOf } from "./recoding.js";
import type { RakerName, StreamFlags } from "./stream-flags.js";
import type { GivenTargets } from "./stream-targets.js";

/** A raker, and the rows that it has taken in all its runs. With a window, that is more than it holds. */
export interface Stream {
  readonly raker: OnlineRaker | OnlineRakingSGD;
  readonly recoding: Recoding | undefined;
  rows: number;
}

const GRADIENT = { learningRate: "learningRate", minWeight: "minWeight", maxWeight: "maxWeight" };

/** Each raker's class, and its option for each flag that it takes. */
const RAKERS = {
  exact: { Raker: OnlineRaker, options: { bounds: "bounds", window: "window" } },
  sgd: { Raker: OnlineRakingSGD, options: { ...GRADIENT, steps: "nSgdSteps" } },
  mwu: { Raker: OnlineRakingMWU, options: { ...GRADIENT, steps: "nSteps" } },
} as const;
const RAKER_FLAGS = ["bounds", "window", "learningRate", "minWeight", "maxWeight", "steps"] as const;
const FLAG_NAMES = { nSgdSteps: "steps", nSteps: "steps" };

function optionsFor(name: RakerName, flags: StreamFlags): Record<string, unknown> {
  const taken: Partial<Record<string, string>> = RAKERS[name].options;
  const given = RAKER_FLAGS.filter((flag) => flags[flag] !== undefined);
  throwIfErrors(
    given
      .filter((flag) => !taken[flag])
      .map((flag) =>
        issue("error", "invalid-option", `${option(flag)} does not apply to ${option("raker", name)}.`),
      ),
  );
  return Object.fromEntries(given.map((flag) => [taken[flag] ?? flag, flags[flag]]));
}

function rakerOfState(saved: unknown): RakerName | undefined {
  const names = Object.keys(RAKERS) as RakerName[];
  return names.find((name) => isRecord(saved) && saved.class === RAKERS[name].Raker.name);
}

/** Throws unless all that was asked for in this run is what the saved raker was made with. */
function checkUnchanged(
  { raker, recoding }: Stream,
  name: RakerName,
  asked: Record<string, unknown>,
  given: GivenTargets | undefined,
): void {
  const kept: Record<string, unknown> = { ...raker.toDict().config.options, raker: name };
  const changes = Object.entries(asked)
    .filter(([key, value]) => value !== undefined && JSON.stringify(value) !== JSON.stringify(kept[key]))
    .map(([key]) => (kept[key] === undefined ? `without ${option(key)}` : `with ${option(key, kept[key])}`));
  const files = given?.sources.map(({ name }) => quote(name)) ?? [];
  const filesHave = `${listOf(files)} ${files.length === 1 ? "has" : "have"}`;
  if (given && !sameTargets(given.targets, raker.targets))
    changes.push(`with other targets than ${filesHave}`);
  else if (given && given.recoding?.signature !== recoding?.signature)
    changes.push(`with other "derive" or "merge" than ${filesHave}`);
  const advice = `Resume it as it was, or start afresh with another ${option("state")}.`;
  throwIfErrors(
    changes.map((change) => issue("error", "invalid-state", `This state was made ${change}. ${advice}`)),
  );
}

/** A new raker, or the one in `saved`. Whatever goes wrong is reported. */
export function openRaker(
  flags: StreamFlags,
  given: GivenTargets | undefined,
  saved: unknown,
  messages: Messages,
): Promise<Stream | undefined> {
  const name = rakerOfState(saved) ?? flags.raker ?? "exact";
  const { Raker } = RAKERS[name];
  const onNotice = (notice: Issue): void => {
    messages.add([notice]);
    messages.show("notice");
  };
  return messages.attempt({ file: saved === undefined ? undefined : flags.state, flags: FLAG_NAMES }, () => {
    const options = optionsFor(flags.raker ?? name, { ...flags, bounds: flags.bounds ?? given?.bounds });
    if (saved === undefined) {
      if (!given) throw usageError(`Give ${option("targets")}, or a ${option("state")} that exists.`);
      return { raker: new Raker(given.targets, { ...options, onNotice }), recoding: given.recoding, rows: 0 };
    }
    const raker = Raker.fromDict(saved, { onNotice });
    const rows = isRecord(saved) ? (saved.rows ?? raker.n) : undefined;
    if (typeof rows !== "number" || !Number.isSafeInteger(rows) || rows < raker.n) {
      throw usageError('The saved state is damaged: "rows" is not the number of rows taken.');
    }
    const scheme = isRecord(saved) ? (saved.scheme as SchemeDict | undefined) : undefined;
    const recoding = scheme === undefined ? undefined : recodingOf(schemeFromDict(scheme));
    checkUnchanged({ raker, recoding, rows }, name, { raker: flags.raker, ...options }, given);
    return { raker, recoding, rows };
  });
}
