import { fstatSync } from "node:fs";
import { isatty } from "node:tty";
import type { Issue } from "@w/core";
import { countOf, issue, listOf, quote } from "@w/core/internal";
import { OnlineRaker } from "@w/online-rake";
import type { Command } from "commander";
import { examples } from "../command.js";
import type { Messages } from "../messages.js";
import { feed } from "../stream/feed.js";
import { openRaker } from "../stream/open-raker.js";
import { StateFile } from "../stream/state-file.js";
import { Stopper } from "../stream/stopper.js";
import { type StreamFlags, addStreamFlags } from "../stream/stream-flags.js";
import { type GivenTargets, loadStreamTargets } from "../stream/stream-targets.js";
import { trackingWarnings } from "../stream/tracked-columns.js";
import { usageError } from "../usage-error.js";

function unmet(raker: OnlineRaker): Issue {
  const levels = raker
    .shortfall()
    .filter(({ gap }) => gap > 0)
    .map(({ variable, level }) => `${quote(level)} in ${quote(variable)}`);
  const advice = levels.length > 0 ? ` More rows are needed of ${listOf(levels, 3)}.` : "";
  const details = `The rows so far cannot meet the targets, so the last margins are the closest.${advice}`;
  return issue("warning", "targets-not-met", details);
}

/** Opens the raker and feeds it. Returns what stopped the reading, if it got that far. */
async function rakeInput(
  flags: StreamFlags,
  given: GivenTargets | undefined,
  file: StateFile | undefined,
  messages: Messages,
): Promise<Stopper | undefined> {
  const hasFailed = (): boolean => messages.failure !== undefined;
  const saved = await messages.attempt({ file: flags.state }, () => file?.read());
  if (hasFailed()) return undefined;
  const stream = await openRaker(flags, given, saved, messages);
  if (!stream) return undefined;
  messages.show("notice", "warning");
  const holds = (): string => `${quote(flags.state)}, which holds ${countOf(stream.raker.n, "row")}`;
  if (saved !== undefined)
    messages.say(`Resuming from ${holds()}${flags.retarget === undefined ? "" : ", under the new targets"}.`);

  const stopper = new Stopper();
  await messages.attempt({}, async () => {
    const finishSaving = await file?.keep(stream, flags.saveEvery ?? 1, stopper);
    try {
      await messages.attempt({}, () => feed(stream, flags, stopper, messages));
    } finally {
      await finishSaving?.();
    }
    if (file) messages.say(`Saved ${holds()}.`);
  });
  const { raker } = stream;
  if (!hasFailed() && raker instanceof OnlineRaker && raker.n > 0 && !raker.feasible)
    messages.add([unmet(raker)]);
  if (!hasFailed() && raker instanceof OnlineRaker) messages.add(trackingWarnings(raker));
  messages.show("notice", "warning", "error");
  return stopper;
}

/** The files of targets, which `--retarget` may give in place of `--targets`. */
function targetFiles({ targets, retarget, state }: StreamFlags): readonly string[] | undefined {
  if (retarget === undefined) return targets;
  if (state === undefined) throw usageError("--retarget needs --state, whose rows it keeps.");
  if ((retarget === true) === (targets === undefined))
    throw usageError(
      "Give the new targets once: as --retarget FILE, or as --targets FILE --retarget. The state holds the old ones.",
    );
  return retarget === true ? targets : [retarget];
}

async function run(flags: StreamFlags, messages: Messages): Promise<void> {
  messages.quiet = flags.quiet ?? false;
  messages.progress.stop();
  if (flags.saveEvery !== undefined && flags.state === undefined)
    throw usageError("--save-every needs --state.");
  const paths = targetFiles(flags);
  if (paths?.includes("-")) throw usageError("The rows come from standard input, so the targets cannot.");
  if (isatty(0) || fstatSync(0, { bigint: true }).isDirectory())
    throw usageError("The rows come from standard input, but nothing is piped in.");

  const given = paths === undefined ? undefined : await loadStreamTargets(paths, flags, messages);
  if (messages.failure) return;
  const file = flags.state === undefined ? undefined : new StateFile(flags.state, given?.sources ?? []);
  const stopper = await rakeInput(flags, given, file, messages).finally(() => file?.close());
  stopper?.passOnSignal();
}

export function define(command: Command, messages: Messages): void {
  addStreamFlags(command)
    .description(
      "Rakes rows of CSV or JSON Lines as they arrive on standard input, and writes the margins so far as JSON Lines.",
    )
    .addHelpText(
      "after",
      examples(
        ["Follow a growing file", "tail -n +1 -f responses.csv | weigh stream --targets targets.json"],
        [
          "Follow the vote, with its margin of error",
          "weigh stream --targets targets.json --track vote < responses.csv",
        ],
        [
          "Add today's rows to those of earlier runs",
          "weigh stream --targets targets.json --state state.json < today.csv",
        ],
      ),
    )
    .action((flags: StreamFlags) => run(flags, messages));
}
