import type { Column, Table } from "@w/core";
import { nameMatcher } from "@w/core/internal";
import type { ReadOptions } from "@w/io";
import {
  type Batch,
  type Columns,
  type DataFile,
  type WantedColumn,
  openFile,
  readColumns,
  sourceOf,
} from "@w/io/internal";
import type { FullScheme } from "@w/schemes";
import { type ColumnsUsed, columnsUsed } from "@w/schemes/internal";

export type ColumnLabels = ReadonlyMap<string, string>;

/** An open survey. Each column is read when it is first needed, and then kept. */
export class OpenSurvey {
  rows = 0;
  readonly #columns = new Map<string, Column>();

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

  /** The wording of the columns, in a format that holds it. */
  labels(): ColumnLabels {
    const { names, labels } = this.file;
    return new Map(
      names.flatMap((name, j) => (labels?.[j] && labels[j] !== name ? [[name, labels[j]]] : [])),
    );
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
