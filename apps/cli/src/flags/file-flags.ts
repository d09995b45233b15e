import type { ReadOptions, ReadTargetsOptions } from "@w/io";
import { FORMAT_NAMES } from "@w/io/internal";
import type { Command, OptionValues } from "commander";
import { flagText } from "./flag-text.js";
import { decimal, delimiter, namedList, number } from "./values.js";

type Flag = readonly [value: string, help: string, parse?: (text: string, earlier: never) => unknown];

const FILE_FLAGS: Readonly<Record<keyof ReadOptions, Flag>> = {
  format: ["name", FORMAT_NAMES.join(", ")],
  sheet: ["name", "a workbook's sheet, by name or position"],
  encoding: ["name", "such as utf-8 or windows-1250"],
  delimiter: ["char", "such as ';' or tab", delimiter],
  decimal: ["mark", "the decimal mark: . or ,", decimal],
  headerRow: ["n", "the line or row of column names", number],
  headerRows: ["n", "how many rows the header takes", number],
  footerRows: ["n", "how many rows of totals or notes end it", number],
};

const LONG_TABLE_FLAGS: Readonly<Record<string, Flag>> = {
  variableColumn: ["name", "the column of variables"],
  categoryColumn: ["name", "the column of levels"],
  valueColumn: ["name", "the column of counts or shares"],
  segmentBy: ["column", "the column whose levels are segments"],
  where: ["column=list", "use only these rows; may be repeated", namedList],
};

/** Beside a survey, the flags for the file of targets take a prefix wherever their names would clash. */
export const TARGETS_FLAG_NAMES: Readonly<Record<string, string>> = Object.fromEntries(
  [...Object.keys(FILE_FLAGS), "where"].map((name) => [
    name,
    `targets${name[0].toUpperCase()}${name.slice(1)}`,
  ]),
);

type Renamed = Readonly<Partial<Record<string, string>>>;

function add(command: Command, flags: Readonly<Record<string, Flag>>, renamed: Renamed = {}): Command {
  for (const [name, [value, help, parse = String]] of Object.entries(flags)) {
    command.option(
      `${flagText(renamed[name] ?? name, undefined)} <${value}>`,
      help,
      parse as (text: string) => unknown,
    );
  }
  return command;
}

function pick(values: OptionValues, flags: object, renamed: Renamed = {}): object {
  const entries = Object.keys(flags).map((name): [string, unknown] => [name, values[renamed[name] ?? name]]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Adds a flag to override each thing that is detected in a file of data. */
export function addDataFlags(command: Command): Command {
  return add(command.optionsGroup("Reading the data (each is detected unless given):"), FILE_FLAGS);
}

export function dataOptionsOf(flags: OptionValues): ReadOptions {
  return pick(flags, FILE_FLAGS);
}

/** Adds the flags for a long table that is the command's only file. */
export function addLongTableFlags(command: Command): Command {
  return add(command, LONG_TABLE_FLAGS);
}

export function longTableOptionsOf(flags: OptionValues): ReadTargetsOptions {
  return pick(flags, LONG_TABLE_FLAGS);
}

/** Adds a flag to override each thing that is detected in the file of `--targets`. */
export function addTargetsFlags(command: Command): Command {
  command.optionsGroup("Reading a table of targets (each is detected unless given):");
  return add(command, { ...LONG_TABLE_FLAGS, ...FILE_FLAGS }, TARGETS_FLAG_NAMES);
}

export function targetsOptionsOf(flags: OptionValues): ReadTargetsOptions {
  return pick(flags, { ...LONG_TABLE_FLAGS, ...FILE_FLAGS }, TARGETS_FLAG_NAMES);
}
