import { type Book, quote } from "@w/core/internal";
import { extensionOf } from "@w/io/internal";
import { bookCsv, bookJson, bookWorkbook } from "@w/io/internal/book";
import { type Destination, type PathSource, findDestination } from "@w/io/internal/node";
import { bookPage } from "@w/report/internal/book";
import { isStandardOutput } from "../output.js";
import { bookText } from "../print/book.js";
import { usageError } from "../usage-error.js";

type Writer = (book: Book) => string | Promise<Uint8Array>;

const WRITERS = new Map<string, Writer>([
  ["xlsx", bookWorkbook],
  ["html", bookPage],
  ["htm", bookPage],
  ["csv", bookCsv],
  ["json", bookJson],
  ["txt", bookText],
]);

/** Where a book goes, and how it is written. */
interface BookOutput {
  readonly destination: Destination;
  write(book: Book): Promise<Uint8Array>;
}

/** Checks the output before the work starts. With `--json` and no `--output` there is none. */
export function planBookOutput(
  { output, json }: { readonly output?: string; readonly json?: boolean },
  inputs: readonly PathSource[],
): BookOutput | undefined {
  if (json && output === undefined) return undefined;
  const destination = findDestination(output ?? "-", inputs);
  if (json && isStandardOutput(destination))
    throw usageError("--json and the tables cannot both go to standard output. Give --output a file.");
  const writer = WRITERS.get(extensionOf(output ?? "") || (destination.kind === "file" ? "" : "txt"));
  if (!writer)
    throw usageError(
      `Tables are written as .xlsx, .html, .csv, .json or .txt, and ${quote(output)} is none of those. For a PDF, print the page or the workbook.`,
    );
  return {
    destination,
    async write(book) {
      const written = await writer(book);
      return typeof written === "string" ? Buffer.from(written) : written;
    },
  };
}
