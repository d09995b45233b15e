import type { ReadOptions } from "@w/io";
import { type Command, InvalidArgumentError, Option } from "commander";
import { addTargetsFlags } from "../flags/file-flags.js";
import { bounds, decimal, delimiter, list, name, names, number } from "../flags/values.js";

export type RakerName = "exact" | "sgd" | "mwu";

/** The parsed flags of `weigh stream`. Those that a raker takes are left for it to check. */
export interface StreamFlags extends ReadOptions {
  readonly targets?: readonly string[];
  /** A file of new targets, or `true` where `targets` has them. */
  readonly retarget?: string | true;
  readonly track?: readonly string[];
  readonly every: number;
  readonly state?: string;
  readonly saveEvery?: number;
  readonly skipBadLines?: boolean;
  readonly quiet?: boolean;
  readonly raker?: RakerName;
  readonly bounds?: unknown;
  readonly window?: unknown;
  readonly learningRate?: unknown;
  readonly steps?: unknown;
  readonly minWeight?: unknown;
  readonly maxWeight?: unknown;
}

function rows(text: string): number {
  const value = number(text);
  if (typeof value === "number" && Number.isSafeInteger(value) && value > 0) return value;
  throw new InvalidArgumentError("It must be a whole number of at least 1.");
}

function seconds(text: string): number {
  const value = number(text);
  if (typeof value === "number" && value > 0 && value <= 86_400) return value;
  throw new InvalidArgumentError("It must be a number of seconds above 0 and at most 86400.");
}

function mark(text: string): string {
  if ([".", ","].includes(decimal(text))) return decimal(text);
  throw new InvalidArgumentError("It must be . or ,");
}

export function addStreamFlags(command: Command): Command {
  command
    .usage("--targets FILE [options] < ROWS")
    .option(
      "-t, --targets <file>",
      "a flat scheme or a long table; several are combined; not needed to resume",
      names,
    )
    .option("--every <rows>", "write the margins after every so many rows, and at the end", rows, 100)
    .option("--state <file>", "resume from this file if it exists, and keep it up to date", name)
    .option("--save-every <seconds>", "how often to save the state (default: 1)", seconds)
    .option("--skip-bad-lines", "report a bad line and go on, rather than stop")
    .option("-q, --quiet", "show only warnings and errors")
    .addOption(
      new Option("--raker <name>", "which raker to use; exact unless resuming another").choices([
        "exact",
        "sgd",
        "mwu",
      ]),
    )
    .optionsGroup("The exact raker:")
    .option("--track <list>", "columns whose shares or means to write too, with their intervals", list)
    .option(
      "--retarget [file]",
      "move the state's rows to new targets: this file's, or else those of --targets",
    )
    .option("--bounds <low,high>", "floor and cap, as multiples of the mean weight", bounds)
    .option("--window <rows>", "keep only the last so many rows", number)
    .optionsGroup("The sgd and mwu rakers:")
    .option("--learning-rate <rate>", "the size of a step (default: 5 for sgd, 1 for mwu)", number)
    .option("--steps <n>", "steps after each row (default: 3)", number)
    .option("--min-weight <weight>", "the least weight (default: 0.001)", number)
    .option("--max-weight <weight>", "the greatest weight (default: 100)", number)
    .optionsGroup("Reading the rows (each is detected unless given):")
    .option("--format <name>", "csv, tsv or jsonl")
    .option("--encoding <name>", "such as utf-8 or windows-1250")
    .option("--delimiter <char>", "such as ';' or tab", delimiter)
    .option("--decimal <mark>", "the decimal mark: . or ,", mark)
    .option("--header-row <n>", "the line of column names", number)
    .option("--header-rows <n>", "how many rows the header takes", number);
  return addTargetsFlags(command);
}
