import type { Subcommand } from "./command.js";

interface CommandEntry {
  readonly name: string;
  readonly summary: string;
  readonly load: () => Promise<Subcommand>;
}

/** Every subcommand, in the order of the help. */
export const COMMANDS: readonly CommandEntry[] = [
  { name: "rake", summary: "weight a survey to its targets", load: () => import("./commands/rake.js") },
  {
    name: "check",
    summary: "see whether targets can be met, and within what bounds",
    load: () => import("./commands/check.js"),
  },
  {
    name: "targets",
    summary: "make targets, or a template for them, from a table",
    load: () => import("./commands/targets.js"),
  },
  {
    name: "stream",
    summary: "rake rows as they arrive, with live margins and estimates",
    load: () => import("./commands/stream.js"),
  },
  {
    name: "sql",
    summary: "write queries that weight a table inside a database",
    load: () => import("./commands/sql.js"),
  },
  {
    name: "estimate",
    summary: "estimate shares, means and more, and test differences",
    load: () => import("./commands/estimate.js"),
  },
  {
    name: "tables",
    summary: "make a book of tables, with significance letters",
    load: () => import("./commands/tables.js"),
  },
];
