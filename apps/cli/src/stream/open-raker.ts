import type { Issue } from "@w/core";
import { isRecord, issue, listOf, option, quote, throwIfErrors } from "@w/core/internal";
import { OnlineRaker, OnlineRakingMWU, OnlineRakingSGD } from "@w/online-rake";
import { sameTargets } from "@w/online-rake/internal";
import { type Rim, type SchemeDict, schemeFromDict } from "@w/schemes";
import type { Messages } from "../messages.js";
import { usageError } from "../usage-error.js";
import { type Recoding, recodingOf, recodingSignature } from "./recoding.js";
import type { RakerName, StreamFlags } from "./stream-flags.js";
import type { GivenTargets } from "./stream-targets.js";

/** A raker, and the rows that it has taken in all its runs. With a window, that is more than it holds. */
export interface Stream {
  readonly raker: OnlineRaker | OnlineRakingSGD;
  readonly recoding: Recoding | undefined;
  /** The tracked columns. */
  readonly track: readonly string[];
  /** Whether the state file lacks something besides new rows. */
  readonly isUnsaved: boolean;
  rows: number;
}

const GRADIENT = { learningRate: "learningRate", minWeight: "minWeight", maxWeight: "maxWeight" };

/** Each raker's class, and its option for each flag that it takes. */
const RAKERS = {
  exact: { Raker: OnlineRaker, options: { bounds: "bounds", window: "window", track: "track" } },
  sgd: { Raker: OnlineRakingSGD, options: { ...GRADIENT, steps: "nSgdSteps" } },
  mwu: { Raker: OnlineRakingMWU, options: { ...GRADIENT, steps: "nSteps" } },
} as const;
const RAKER_FLAGS = ["bounds", "window", "track", "learningRate", "minWeight", "maxWeight", "steps"] as const;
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
  raker: Stream["raker"],
  scheme: Rim | undefined,
  name: RakerName,
  asked: Record<string, unknown>,
  given: GivenTargets | undefined,
  isRetargeted: boolean,
): void {
  const kept: Record<string, unknown> = { ...raker.toDict().config.options, raker: name };
  const settled = (key: string, value: unknown): string =>
    JSON.stringify(key === "track" && Array.isArray(value) ? value.toSorted() : value);
  const changes = Object.entries(asked)
    .filter(([key, value]) => value !== undefined && settled(key, value) !== settled(key, kept[key]))
    .map(([key]) => (kept[key] === undefined ? `without ${option(key)}` : `with ${option(key, kept[key])}`));
  const files = given?.sources.map(({ name }) => quote(name)) ?? [];
  const filesHave = `${listOf(files)} ${files.length === 1 ? "has" : "have"}`;
  if (given && recodingSignature(given.scheme) !== recodingSignature(scheme))
    changes.push(`with other "derive" or "merge" than ${filesHave}`);
  const afresh = `start afresh with another ${option("state")}`;
  const problems = changes.map((change) => `${change}. Resume it as it was, or ${afresh}.`);
  if (given && !isRetargeted && !sameTargets(given.targets, raker.targets)) {
    const remedy =
      name === "exact" && changes.length === 0
        ? `To keep its rows under these, add ${option("retarget")}. Otherwise resume`
        : "Resume";
    problems.push(`with other targets than ${filesHave}. ${remedy} it as it was, or ${afresh}.`);
  }
  throwIfErrors(problems.map((problem) => issue("error", "invalid-state", `This state was made ${problem}`)));
}

function rowsTaken(saved: unknown, held: number): number {
  const rows = isRecord(saved) ? (saved.rows ?? held) : undefined;
  if (typeof rows === "number" && Number.isSafeInteger(rows) && rows >= held) return rows;
  throw usageError('The saved state is damaged: "rows" is not the number of rows taken.');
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
    messages.show("notice", "warning");
  };
  return messages.attempt({ file: saved === undefined ? undefined : flags.state, flags: FLAG_NAMES }, () => {
    const options = optionsFor(flags.raker ?? name, { ...flags, bounds: flags.bounds ?? given?.bounds });
    const isRetargeted = flags.retarget !== undefined;
    if (isRetargeted && (flags.raker ?? name) !== "exact")
      throw usageError(`${option("retarget")} does not apply to ${option("raker", flags.raker ?? name)}.`);
    if (saved === undefined) {
      if (!given) throw usageError(`Give ${option("targets")}, or a ${option("state")} that exists.`);
      if (isRetargeted) {
        const details = `There is no ${quote(flags.state)} to retarget, so a new stream starts with no rows.`;
        onNotice(issue("warning", "invalid-state", details));
      }
      const { track = [] } = flags;
      const raker = new Raker(given.targets, { ...options, onNotice });
      return {
        raker,
        recoding: recodingOf(given.scheme, { track, onNotice }),
        track,
        isUnsaved: true,
        rows: 0,
      };
    }
    let raker = Raker.fromDict(saved, { onNotice });
    const rows = rowsTaken(saved, raker.n);
    const stored = isRecord(saved) ? (saved.scheme as SchemeDict | undefined) : undefined;
    const scheme = stored === undefined ? undefined : schemeFromDict(stored);
    // A first run that misspelt a tracked column leaves a state with no rows, which must not hold the next to it.
    const isRetracked = rows === 0 && flags.track !== undefined && raker instanceof OnlineRaker;
    if (isRetracked) {
      // JSON has no infinity, so a cap that is absent comes as null.
      const { bounds, window } = raker.toDict().config.options as {
        bounds?: [number, number | null];
        window?: number;
      };
      raker = new OnlineRaker(raker.targets, {
        bounds: bounds && [bounds[0], bounds[1] ?? Infinity],
        window,
        track: flags.track,
        onNotice,
      });
    }
    checkUnchanged(raker, scheme, name, { raker: flags.raker, ...options }, given, isRetargeted);
    if (isRetargeted && given && raker instanceof OnlineRaker) raker.retarget(given.targets);
    const track = (raker.toDict().config.options.track ?? []) as string[];
    const recoding = recodingOf(isRetargeted ? given?.scheme : scheme, { track, onNotice });
    return { raker, recoding, track, isUnsaved: isRetargeted || isRetracked, rows };
  });
}
