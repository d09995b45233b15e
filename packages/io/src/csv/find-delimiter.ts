import { SAMPLE_ROWS, extentOf, looksLikeNames } from "../grid/find-header.js";
import { fromUtf8 } from "../text/utf8.js";
import { cellsOf } from "./fields.js";
import { Scanner } from "./scanner.js";

/** The delimiters that are tried, and their names. Of two that fit equally well, the earlier is the likelier. */
export const DELIMITERS: ReadonlyMap<string, string> = new Map([
  ["\t", "tabs"],
  [";", "semicolons"],
  [",", "commas"],
  ["|", "vertical bars"],
]);

const SAMPLE_BYTES = 2 ** 18;
const STEP_BYTES = 2 ** 12;

/** The delimiter that a first line such as `sep=;` declares to Excel. */
export function declaredDelimiter(head: Uint8Array): string | undefined {
  return /^"?sep=([\t !#-~])"?[,;\t]*[\r\n]/i.exec(fromUtf8(head.subarray(0, STEP_BYTES)))?.[1];
}

/** The first records under a delimiter, as far as they can be read. */
function sampleRows(head: Uint8Array, whole: boolean, delimiter: string): string[][] {
  const scanner = new Scanner(delimiter.charCodeAt(0));
  const rows: string[][] = [];
  const add = (piece?: Uint8Array): void => {
    const block = scanner.scan(piece);
    for (let record = 0; record < block.count; record++) rows.push(cellsOf(block, record));
  };
  try {
    let at = 0;
    while (at < head.length && (rows.length < 3 || (rows.length < SAMPLE_ROWS && at < SAMPLE_BYTES))) {
      add(head.subarray(at, (at += Math.max(STEP_BYTES, at))));
    }
    if (whole && at >= head.length) add();
  } catch {
    // Quotes that do not pair up count against this delimiter, and are reported if it is chosen all the same.
  }
  return rows.filter((row) => extentOf(row) > 0).slice(0, SAMPLE_ROWS);
}

/** How well rows fit a table: how many have the commonest width above one, and that width. */
function fitOf(rows: readonly string[][]): { count: number; width: number } {
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]).at(0) ?? [1, 0];
  const first = rows.findIndex(({ length }) => length > 1);
  // A delimiter is in the header too. Otherwise it belongs to the answers, as in "TV;Radio" or "Male|18-34".
  const inHeader = first === 0 || (first > 0 && looksLikeNames(rows[first], rows.slice(first + 1)));
  const quotesSplit = rows.some((row) =>
    row.some((cell) => cell.includes('"') && /^"[^"]*"[,;\t|]"|^[^"]*[,;\t|]"[^"]*$/.test(cell)),
  );
  if (!inHeader || 2 * count < rows.length - first) return { count: 0, width: 1 };
  return { count: quotesSplit ? count - 0.5 : count, width };
}

/** The delimiter that best makes a table of a file's first bytes, or `usual` if none does. */
export function findDelimiter(head: Uint8Array, whole: boolean, usual: string): string {
  const present = [...DELIMITERS.keys()].filter((delimiter) => head.includes(delimiter.charCodeAt(0)));
  const fit = (delimiter: string) => ({ delimiter, ...fitOf(sampleRows(head, whole, delimiter)) });
  const rivals = new Map(
    present.filter((delimiter) => delimiter !== usual).map((delimiter) => [delimiter, fit(delimiter)]),
  );
  if (![...rivals.values()].some(({ count }) => count > 0)) return usual;
  const fits = present
    .map((delimiter) => rivals.get(delimiter) ?? fit(delimiter))
    .filter(({ count }) => count > 0);
  return fits.sort((a, b) => b.count - a.count || b.width - a.width).at(0)?.delimiter ?? usual;
}
