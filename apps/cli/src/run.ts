import { readFileSync } from "node:fs";
import { printable } from "@w/core/internal";
import { Command, CommanderError } from "commander";
import { examples } from "./command.js";
import { COMMANDS } from "./commands.js";
import { warnOfLostFlags } from "./flags/repeated-flags.js";
import { Messages } from "./messages.js";
import { withSuggestion } from "./suggest-name.js";

const EXIT = { done: 0, fault: 1, badInput: 2, notMet: 3 } as const;

const EPILOGUE = `${examples(
  [
    "Make targets from a census table, to fit a survey's own levels",
    "weigh targets census.csv --for poll.csv --columns sex,age -o targets.json",
  ],
  [
    "Weight the survey, and save it with a column of weights",
    "weigh rake poll.csv --targets targets.json -o weighted.csv",
  ],
  ["Make a book of tables", "weigh tables poll.csv --targets targets.json --banner sex,age -o tables.xlsx"],
  ["See a command's options", "weigh rake --help"],
)}

Exit status: 0 done, 2 bad input or usage, 3 targets not met, 1 a fault in weigh.`;

function version(): string {
  const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}

async function program(args: readonly string[], messages: Messages): Promise<Command> {
  const weigh: Command = new Command("weigh")
    .description("Makes a sample stand for its population.")
    .version(version(), "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "show a command's help")
    .addHelpText("after", EPILOGUE)
    .showHelpAfterError("Run weigh --help for the commands.")
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .showSuggestionAfterError(false)
    .configureOutput({
      outputError: (text, write) => {
        const command = weigh.commands.find((each) => each.name() === named) ?? weigh;
        write(withSuggestion(text, command).split("\n").map(printable).join("\n"));
      },
    })
    .exitOverride();
  const named = args.find((word) => word !== "help" && word !== "--");
  for (const { name, summary, load } of COMMANDS) {
    const command = weigh
      .command(name)
      .summary(summary)
      .showHelpAfterError(`Run weigh ${name} --help for its options.`);
    if (name !== named) continue;
    (await load()).define(command, messages);
    warnOfLostFlags(command, messages);
  }
  return weigh;
}

/** Says the last of the messages, describes any failure as JSON if that was asked for, and returns the exit status. */
async function finish(messages: Messages): Promise<number> {
  messages.finish();
  const { failure } = messages;
  if (!failure) return EXIT.done;
  if (messages.json) {
    const { printJson } = await import("./output.js");
    await messages.attempt({}, () => printJson({ error: failure, issues: messages.all }, messages));
  }
  return failure === "infeasible" || failure === "not-converged" ? EXIT.notMet : EXIT.badInput;
}

/** Runs `weigh` and returns its exit status. */
export async function run(args: readonly string[]): Promise<number> {
  const messages = new Messages();
  try {
    await messages.attempt({}, async () =>
      (await program(args, messages)).parseAsync(args, { from: "user" }),
    );
    return await finish(messages);
  } catch (error) {
    messages.progress.stop();
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    const trace = error instanceof Error ? (error.stack ?? error.message) : String(error);
    process.stderr.write(`weigh has failed through a fault of its own. Please report it with this trace:\n`);
    process.stderr.write(`${trace.split("\n").map(printable).join("\n")}\n`);
    return EXIT.fault;
  }
}
