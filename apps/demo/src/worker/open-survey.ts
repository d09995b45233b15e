import type { Column, Table } from "@w/core";
import { encodeColumn, nameMatcher } from "@w/core/internal";
import type { ReadOptions } from "@w/io";
import {
  type Batch,
  type Columns,
  type ColumnsUsed,
  type DataFile,
  type WantedColumn,
  openFile,
  readColumns,
  sourceOf,
} from "@w/io/internal";
import type { FullScheme } from "@w/schemes";
import { columnsUsed, sortLevels } from "@w/schemes/internal";
import type { Profile } from "../draft/answers.js";

/** A column with more different answers than this is not listed in the editor. */
const MOST_ANSWERS = 300;

function profileOf(column: Column, name: string): Profile {
  const { codes, levels, labels, declared } = encodeColumn(column, name);
  const counts = new Float64Array(levels.length + 1);
  for (let row = 0; row < codes.length; row++) counts[codes[row]]++;
  const order = levels.length > MOST_ANSWERS ? [] : declared ? levels : sortLevels(levels);
  const answers = order.map((level) => {
    const code = levels.indexOf(level);
    return { name: level, label: labels?.[code] ?? level, count: counts[code] };
  });
  return { answers, distinct: levels.length, blanks: counts[levels.length] };
}

/** An open survey. Each column is read when it is first needed, and then kept. */
export class OpenSurvey {
  rows = 0;
  readonly #columns = new Map<string, Column>();
  readonly #profiles = new Map<number, Profile>();

  private constructor(
    readonly name: string,
    readonly file: DataFile,
  ) {}

  /**
   * Opens a file and reads it through once, so that a broken one is refused before it replaces another.
   * @param variables Columns that are likely to be needed.
   * @param onRead Told the share of the file that has been read, on this and every later pass.
   */
  static async open(
    input: File,
    options: ReadOptions,
    variables: readonly string[],
    onRead: (share: number) => void,
  ): Promise<OpenSurvey> {
    const source = sourceOf(input);
    async function* chunks(): AsyncGenerator<Uint8Array> {
      let read = 0;
      for await (const chunk of source.chunks()) {
        yield chunk;
        onRead((read += chunk.length) / source.size);
      }
    }
    const survey = new OpenSurvey(input.name, await openFile({ ...source, chunks }, options));
    const wanted = [...survey.#find(variables).values()].map((index) => ({ index }));
    if (wanted.length > 0) await survey.#read(wanted);
    else survey.rows = (await survey.file.read([])).rows;
    return survey;
  }

  /** The columns that a scheme uses, read just as the command reads them. */
  tableFor(scheme: FullScheme): Promise<Table> {
    return this.tableOf(columnsUsed(scheme));
  }

  async tableOf(used: ColumnsUsed): Promise<Columns["table"]> {
    const file = {
      names: this.file.names,
      sets: this.file.sets,
      read: (wanted: readonly WantedColumn[]) => this.#read(wanted),
    };
    return (await readColumns(file, used)).table;
  }

  /** The answers of those variables that are columns of this survey. */
  async profiles(variables: readonly string[]): Promise<Map<string, Profile>> {
    const found = [...this.#find(variables)];
    const { columns } = await this.#read(found.map(([, index]) => ({ index })));
    return new Map(
      found.map(([variable, index], k) => {
        const profile = this.#profiles.get(index) ?? profileOf(columns[k], variable);
        this.#profiles.set(index, profile);
        return [variable, profile];
      }),
    );
  }

  #find(variables: readonly string[]): Map<string, number> {
    const match = nameMatcher(this.file.names);
    return new Map(
      variables.flatMap((name) =>
        match(name)
          .indexes.slice(0, 1)
          .map((index) => [name, index] as const),
      ),
    );
  }

  async #read(wanted: readonly WantedColumn[]): Promise<Batch> {
    const keyOf = ({ index, numeric, alsoNumeric }: WantedColumn): string =>
      `${index} ${numeric ? "numbers" : alsoNumeric ? "both" : "levels"}`;
    const lacking = wanted.filter((each) => !this.#columns.has(keyOf(each)));
    if (lacking.length > 0) {
      const { rows, columns } = await this.file.read(lacking);
      this.rows = rows;
      lacking.forEach((each, k) => this.#columns.set(keyOf(each), columns[k]));
    }
    return { rows: this.rows, columns: wanted.map((each) => this.#columns.get(keyOf(each)) ?? []) };
  }
}
