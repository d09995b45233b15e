import { type Issue, WeightingError, type WeightingErrorCode } from "@w/core";
import { countOf, formatIssue, printable } from "@w/core/internal";
import { flagText } from "./flags/flag-text.js";
import { ProgressLine } from "./print/progress.js";
import { paint, wrap } from "./print/terminal.js";

/** Where some issues come from, which decides how they are worded. */
export interface Origin {
  /** A file's name, to put before each. */
  readonly file?: string;
  /** Where a row is in its file. */
  readonly place?: (row: number) => string;
  /** The flag for each option whose flag is not simply its name in kebab case. */
  readonly flags?: Readonly<Record<string, string>>;
  /** Set where the options are the keys of a file, and so are not named as flags. */
  readonly isSpec?: boolean;
}

/** An issue with the line of text that the command shows for it. */
interface Message extends Issue {
  readonly message: string;
}

const COLOURS = { error: "red", warning: "yellow", notice: "dim" } as const;

/** All that a run has to say on standard error. It gathers every problem, so that they are shown together. */
export class Messages {
  readonly progress: ProgressLine = new ProgressLine();
  /** Whether notices and summaries are left out. */
  quiet = false;
  /** Whether a failure is also to be described on standard output, as JSON. */
  json = false;
  private readonly byText = new Map<string, Message>();
  private readonly shown = new Set<Message>();
  private code: WeightingErrorCode | undefined;

  get all(): Message[] {
    return [...this.byText.values()];
  }

  /** Why the run has failed, if it has. */
  get failure(): WeightingErrorCode | undefined {
    return this.code;
  }

  add(issues: readonly Issue[], { file, place, flags = {}, isSpec }: Origin = {}): void {
    const prefix = file === undefined ? "" : `${file === "-" ? "standard input" : printable(file)}: `;
    const option = (name: string, value: unknown): string =>
      flagText(Object.hasOwn(flags, name) ? flags[name] : name, value);
    for (const issue of issues) {
      const message =
        prefix + printable(formatIssue(issue, { option: isSpec ? undefined : option, row: place }));
      if (!this.byText.has(message)) this.byText.set(message, { ...issue, message });
    }
  }

  /** Runs one step. If it throws a `WeightingError`, its issues are kept, the run fails, and there is no result. */
  async attempt<T>(origin: Origin, step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof WeightingError)) throw error;
      this.code ??= error.code;
      this.add(error.issues, origin);
      return undefined;
    }
  }

  /** Shows the issues of these severities that have not been shown yet. */
  show(...severities: readonly Issue["severity"][]): void {
    for (const severity of severities) {
      for (const each of this.all.filter(
        (message) => message.severity === severity && !this.shown.has(message),
      )) {
        this.shown.add(each);
        if (severity === "notice" && this.quiet && !this.code) continue;
        this.write(
          wrap(`${severity}: ${each.message}`).replace(`${severity}:`, (label) =>
            paint(COLOURS[severity], label),
          ),
        );
      }
    }
  }

  /** Shows part of the summary, whose text must already be printable. */
  say(text: string): void {
    if (!this.quiet) this.write(text);
  }

  private write(text: string): void {
    this.progress.clear();
    process.stderr.write(`${text}\n`);
  }

  /** Shows whatever is left, and how many problems there were. */
  finish(): void {
    this.progress.stop();
    this.show("notice", "warning", "error");
    const errors = this.all.filter(({ severity }) => severity === "error").length;
    if (this.code && errors > 1) this.write(`${countOf(errors, "problem")} in all.`);
  }
}
