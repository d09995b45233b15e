import { checkOptions, throwIfErrors } from "@w/core/internal";
import type { TablesOptions } from "@w/estimate";
import { TABLES_RULES, readTablesRequest } from "@w/estimate/internal";
import { readSpec } from "@w/io/internal/book";
import type { PathSource } from "@w/io/internal/node";
import { IssueList, membersOf } from "@w/schemes/internal";
import { type Command, InvalidArgumentError } from "commander";
import { type Lists, list, name, namedList, number } from "../flags/values.js";
import type { Messages } from "../messages.js";
import type { AnalysisFlags } from "../open-design.js";
import { openSource } from "../open-source.js";
import { usageError } from "../usage-error.js";

type NetsByQuestion = Readonly<Record<string, Lists>>;

export interface TablesCommandFlags extends AnalysisFlags, Omit<TablesOptions, "nets" | "labels" | "derive"> {
  readonly net?: NetsByQuestion;
  readonly title?: string;
  readonly spec?: string;
  readonly output?: string;
}

/** `QUESTION:NAME=A,B`, added to earlier uses of the flag. */
function net(text: string, earlier: NetsByQuestion = {}): NetsByQuestion {
  const found = /^([^=]+):([^:=]+=.*)$/s.exec(text);
  if (!found)
    throw new InvalidArgumentError('Write a question, a name and its levels, as in "q1:Agree=4,5".');
  const question = found[1].trim();
  return {
    ...earlier,
    [question]: namedList(found[2], Object.hasOwn(earlier, question) ? earlier[question] : {}),
  };
}

export function addTablesFlags(command: Command): void {
  command
    .option("--banner <list>", "the variables whose levels are the columns", list)
    .option(
      "--questions <list>",
      "a table for each (default: all but identifiers, weights, dates and free text)",
      list,
    )
    .option("-o, --output <file>", "an .xlsx, .html, .csv or .json file (default: print the tables)", name)
    .option(
      "--spec <file>",
      "the same request in JSON or YAML, to run again; flags add to it or replace it",
      name,
    )
    .option("--net <question:name=list>", "add a row for any of these levels; may be repeated", net)
    .option("--means <list>", "give these questions a mean, although they look like codes", list)
    .option("--shares <list>", "give these questions shares, although they look like amounts", list)
    .option(
      "--leave-out <question=list>",
      "keep these answers out of a question's base; may be repeated",
      namedList,
    )
    .option("--order <variable=list>", "show these levels first, in this order; may be repeated", namedList)
    .option("--within <column=list>", "keep to these rows, after weighting; may be repeated", namedList)
    .option("--confidence <share>", "that of the letters (default: 0.95)", number)
    .option("--test <name>", "design (default), or effective-base to match other tools")
    .option("--title <text>", "the book's title");
}

/** What the spec and the flags ask for together. */
interface BookRequest {
  readonly options: TablesOptions;
  readonly title: string | undefined;
  readonly sources: readonly PathSource[];
}

type Spec = TablesOptions & { readonly title?: string };

function plainRecord<T>(value: Readonly<Record<string, T>> | undefined): Record<string, T> {
  return Object.fromEntries(membersOf(value) ?? []) as Record<string, T>;
}

async function loadSpec(source: PathSource, messages: Messages): Promise<Spec> {
  const read = await readSpec(source);
  messages.add(read.issues, { file: source.name });
  const members = membersOf(read.spec);
  if (!members) throw usageError('A spec must hold keys and their values, such as "banner: [sex, age]".');
  const spec = Object.fromEntries(members);
  throwIfErrors(
    checkOptions(spec, { ...TABLES_RULES, title: ["text", (value) => typeof value === "string"] }),
  );
  return spec;
}

/** Reads any spec, lays the flags over it, and checks the result. Nets, orders and answers to leave out are added to the spec's. */
export async function loadRequest(
  path: string,
  flags: TablesCommandFlags,
  messages: Messages,
): Promise<BookRequest | undefined> {
  if (flags.spec === "-" && [path, ...(flags.targets ?? [])].includes("-"))
    throw usageError("Only one of the data, the targets and the spec can come from standard input.");
  const source = flags.spec === undefined ? undefined : await openSource(flags.spec, messages);
  // A spec's keys are not flags, so they are named as they are written.
  const spec =
    source && (await messages.attempt({ file: flags.spec, isSpec: true }, () => loadSpec(source, messages)));
  if (flags.spec !== undefined && !spec) return undefined;

  const { banner, questions, means, shares, within, confidence, test } = flags;
  const given = plainRecord({
    banner,
    questions,
    means,
    shares,
    within,
    confidence,
    test,
    title: flags.title,
  });
  const { title, ...rest }: Spec = { ...spec, ...given };
  const nets = new Map(Object.entries(plainRecord(rest.nets)));
  for (const [question, added] of Object.entries(flags.net ?? {}))
    nets.set(question, { ...plainRecord(nets.get(question)), ...added });
  const options = {
    ...rest,
    nets: Object.fromEntries(nets),
    leaveOut: { ...plainRecord(rest.leaveOut), ...flags.leaveOut },
    order: { ...plainRecord(rest.order), ...flags.order },
    labels: plainRecord(rest.labels),
  };
  const checked = await messages.attempt({}, () => readTablesRequest(options, new IssueList()));
  return checked && { options, title, sources: source ? [source] : [] };
}
