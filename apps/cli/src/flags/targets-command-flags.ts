import { type Command, Option, type OptionValues } from "commander";
import { usageError } from "../usage-error.js";
import { type Lists, list, namedList, names } from "./values.js";

/** The parsed flags of `weigh targets`. */
export interface TargetsCommandFlags extends OptionValues {
  readonly columns?: readonly string[];
  readonly frequency?: string;
  readonly want?: Lists;
  readonly pick?: readonly string[];
  readonly cross?: true | readonly (readonly string[])[];
  readonly prorate?: boolean;
  readonly for?: string;
  readonly levels?: Lists;
  readonly template?: boolean;
  readonly output?: string;
}

const LONG_ONLY = ["variableColumn", "categoryColumn", "valueColumn"];

/** `NAME=A,B`, or a name alone for the table's own levels. */
function wanted(text: string, earlier: Lists = {}): Lists {
  return text.includes("=")
    ? namedList(text, earlier)
    : list(text).reduce((all, each) => namedList(`${each}=`, all), earlier);
}

/** One more list of variables to cross. */
function crossed(text: string, earlier: TargetsCommandFlags["cross"]): (readonly string[])[] {
  return [...(earlier === true ? [] : (earlier ?? [])), list(text)];
}

export function addTargetsCommandFlags(command: Command): void {
  command
    .addOption(
      new Option(
        "--want <variable=list>",
        "a variable and its levels: ranges, labels or NAME=LABEL; may be repeated",
      )
        .argParser(wanted)
        .conflicts("levels"),
    )
    .option(
      "--pick <label>",
      "use only the figures with this label, such as a place or a year; may be repeated",
      names,
    )
    .addOption(
      new Option("--cross [list]", "interlock the wanted variables, or those listed; may be repeated")
        .argParser(crossed)
        .conflicts("levels"),
    )
    .option("--prorate", "split a published band evenly by year where a wanted range ends inside it")
    .option("--for <survey>", "take the wanted levels from this survey's --columns")
    .addOption(
      new Option("-c, --columns <list>", "count the levels of these columns")
        .argParser(list)
        .conflicts(["levels", ...LONG_ONLY]),
    )
    .option("--frequency <column>", "how many people each row stands for (default: 1)")
    .addOption(
      new Option(
        "--levels <variable=list>",
        "columns that each hold one level's count, as COLUMN or LEVEL=COLUMN; may be repeated",
      )
        .argParser(namedList)
        .conflicts(LONG_ONLY),
    )
    .option("--template", "leave the targets blank, to be filled in")
    .option(
      "-o, --output <file>",
      ".json, .yaml, or a long table as .csv, .tsv or .xlsx (default: JSON on standard output)",
    );
}

export function checkFlags(flags: TargetsCommandFlags): void {
  const { want, columns } = flags;
  if (flags.for !== undefined && !columns)
    throw usageError("--for needs --columns, to name the survey's variables.");
  const published = (["pick", "prorate"] as const).find((name) => flags[name] !== undefined);
  if (published && !want && flags.for === undefined)
    throw usageError(`--${published} needs --want or --for, to name the variables and their levels.`);
  const counting = (["frequency", "cross"] as const).find((name) => flags[name] !== undefined);
  if (counting && !want && !columns)
    throw usageError(`--${counting} needs --columns or --want, to name the variables.`);
}
